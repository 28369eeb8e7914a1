parameters:
  methodId:
    { name: id, in: path, required: true, type: string, description: The auth method's ID., x-example: ampw_Gs9hE4rXp7 }
  signInMethodId:
    name: auth_method_id
    in: path
    required: true
    type: string
    description: The auth method to sign in with.
    x-example: ampw_1234567890
  tokenId:
    name: id
    in: path
    required: true
    type: string
    description: The token's ID, which is not its secret.
    x-example: at_Jq4xW7nB2k

definitions:
  AuthMethodSettings:
    type: object
    description: What you can set on an auth method.
    properties:
      name: { type: string, description: A name for people to know it by., example: contractors }
      description: { type: string, description: Free text., example: Passwords for outside staff }
      attributes:
        type: object
        description: Settings that depend on `type`. A `password` method has `min_password_length`, which defaults to 8.
        example: { min_password_length: 14 }

  NewAuthMethod:
    description: An auth method to create.
    allOf:
      - type: object
        required: [scope_id, type]
        properties:
          scope_id: { type: string, description: "`global`, or an org.", example: o_Lm5aZ8vNs2 }
          type: { type: string, description: The kind of auth method., example: password }
      - $ref: "#/definitions/AuthMethodSettings"

  AuthMethodChange:
    description: The fields of an auth method that you want to change.
    allOf:
      - $ref: "common.yaml#/definitions/Change"
      - $ref: "#/definitions/AuthMethodSettings"

  AuthMethodFields:
    description: The fields that an auth method has in every release.
    allOf:
      - type: object
        properties:
          id: { type: string, readOnly: true, description: The auth method's ID., example: ampw_Gs9hE4rXp7 }
          scope_id: { type: string, description: The scope that it lives in., example: o_Lm5aZ8vNs2 }
          scope:
            allOf: [{ $ref: "common.yaml#/definitions/ScopeInfo" }]
            example: { id: o_Lm5aZ8vNs2, type: org, name: payments, parent_scope_id: global }
          type: { type: string, description: The kind of auth method., example: password }
          authorized_collection_actions:
            type: object
            readOnly: true
            description: What your token may do to each collection inside it.
            example: { accounts: [create, list] }
      - $ref: "#/definitions/AuthMethodSettings"
      - $ref: "common.yaml#/definitions/Versioned"
      - $ref: "common.yaml#/definitions/Resource"

  AuthToken:
    description: The record of one sign-in.
    allOf:
      - type: object
        properties:
          id: { type: string, description: The token's ID., example: at_Jq4xW7nB2k }
          token:
            { type: string, description: The secret. It is filled in only in the answer to a sign-in., example: "" }
          user_id: { type: string, description: Who signed in., example: u_Zi7oG4hSn6 }
          account_id: { type: string, description: The account that they used., example: acctpw_Vh2lY6cRj9 }
          auth_method_id: { type: string, description: The auth method of that account., example: ampw_Gs9hE4rXp7 }
          scope_id: { type: string, description: The scope that issued it., example: o_Lm5aZ8vNs2 }
          scope:
            allOf: [{ $ref: "common.yaml#/definitions/ScopeInfo" }]
            example: { id: o_Lm5aZ8vNs2, type: org, name: payments, parent_scope_id: global }
          approximate_last_used_time:
            {
              type: string,
              format: date-time,
              description: Roughly when it was last sent.,
              example: "2024-02-07T14:05:00Z",
            }
          expiration_time:
            { type: string, format: date-time, description: When it stops working., example: "2024-02-13T09:30:00Z" }
      - $ref: "common.yaml#/definitions/Resource"

  SignIn:
    type: object
    properties:
      command: { type: string, description: The step to carry out. A password method has only `login`. }
      attributes: { type: object, description: "What that step needs: for a password, `login_name` and `password`." }
      type:
        type: string
        enum: [token, cookie]
        default: token
        description: With `cookie`, the token is split over two cookies, one of which scripts cannot read.
      token_type:
        type: string
        enum: [token, cookie]
        default: token
        x-deprecated: true
        description: Deprecated. The former name of `type`.
    example:
      command: login
      attributes: { login_name: admin, password: password }

  SignInResult:
    type: object
    properties:
      command: { type: string, description: The step that was carried out., example: login }
      type: { type: string, enum: [token, cookie], description: How the token was delivered., example: token }
      attributes:
        type: object
        description: The step's result. After `login` this is an auth token, with the secret in `token`.
        example: { id: at_Jq4xW7nB2k, token: at_Jq4xW7nB2k_example, user_id: u_1234567890 }

  StateChange:
    description: The state that an OIDC auth method should move to.
    allOf:
      - $ref: "common.yaml#/definitions/Change"
      - type: object
        properties:
          attributes: { type: object, description: The state to move to., example: { state: active-public } }
