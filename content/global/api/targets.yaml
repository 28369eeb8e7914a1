parameters:
  id: { name: id, in: path, required: true, type: string, description: The target's ID., x-example: ttcp_Rk82mVq5Zd }

definitions:
  TargetSettings:
    type: object
    description: What you can set on a target in every release.
    properties:
      name: { type: string, description: A name that no other target in the project has., example: orders-db }
      description: { type: string, description: Free text., example: Primary database for orders }
      session_max_seconds:
        { type: integer, format: int64, description: How long a session may last before it is cut off., example: 3600 }
      session_connection_limit:
        type: integer
        format: int32
        description: How many connections one session may make. `-1` lifts the limit.
        example: -1
      attributes:
        type: object
        description: Settings that depend on `type`. A `tcp` target has `default_port`.
        example: { default_port: 5432 }

  TargetPlacement:
    type: object
    description: What is fixed when a target is created.
    properties:
      scope_id: { type: string, description: The project that holds it., example: p_Hn3cT9wLx6 }
      type: { type: string, description: The kind of target., example: tcp }

  TargetFields:
    description: The fields that a target has in every release.
    allOf:
      - type: object
        properties:
          id: { type: string, readOnly: true, description: The target's ID., example: ttcp_Rk82mVq5Zd }
          scope: { $ref: "common.yaml#/definitions/ScopeInfo" }
      - $ref: "#/definitions/TargetPlacement"
      - $ref: "#/definitions/TargetSettings"
      - $ref: "common.yaml#/definitions/Versioned"
      - $ref: "common.yaml#/definitions/Resource"

  TargetRouting:
    type: object
    description: How traffic reaches a target, from Boundary 0.12.
    properties:
      address:
        type: string
        description: A host name or IP address, with no port. A target has either this or host sources.
      egress_worker_filter: { type: string, description: A test that picks the workers that may reach the host. }
      ingress_worker_filter:
        type: string
        description: A test that picks the workers that clients may connect to. Only in HCP Boundary and Enterprise.
      worker_filter:
        { type: string, x-deprecated: true, description: Deprecated. Use the egress or the ingress filter instead. }

  HostSource:
    type: object
    description: A set of hosts that a target can connect to.
    properties:
      id: { type: string, description: The host set's ID., example: hsst_Nc4gJ7yVb3 }
      host_catalog_id: { type: string, description: The catalog that holds the set., example: hcst_Qe1zR5kTm8 }

  CredentialSource:
    type: object
    description: A stored credential, or a library that issues credentials.
    properties:
      id: { type: string, description: Its ID., example: clvlt_Dw6nA9sXu2 }
      name: { type: string, description: Its name., example: orders-readonly }
      description: { type: string, description: Its description., example: Short-lived database logins }
      credential_store_id: { type: string, description: The store that holds it., example: csvlt_Ko3vB8qLf7 }
      type: { type: string, description: The kind of source., example: vault-generic }
      credential_type:
        {
          type: string,
          description: "The kind of credential that it gives, if that is known.",
          example: username_password,
        }

  TargetSources:
    type: object
    description: Where a target finds its hosts and credentials.
    properties:
      host_source_ids:
        {
          type: array,
          readOnly: true,
          description: "Its host sets, as bare IDs.",
          items: { type: string },
          example: [hsst_Nc4gJ7yVb3],
        }
      host_sources:
        { type: array, readOnly: true, description: Its host sets., items: { $ref: "#/definitions/HostSource" } }
      brokered_credential_source_ids:
        type: array
        readOnly: true
        description: The sources whose credentials are handed to the user, as bare IDs.
        items: { type: string }
        example: [clvlt_Dw6nA9sXu2]
      brokered_credential_sources:
        type: array
        readOnly: true
        description: The sources whose credentials are handed to the user.
        items: { $ref: "#/definitions/CredentialSource" }
      injected_application_credential_source_ids:
        type: array
        readOnly: true
        description: The sources whose credentials only the worker sees, as bare IDs.
        items: { type: string }
        example: []
      injected_application_credential_sources:
        type: array
        readOnly: true
        description: The sources whose credentials only the worker sees.
        items: { $ref: "#/definitions/CredentialSource" }
        example: []

  HostSourcesChange:
    description: The host sources to act on.
    allOf:
      - $ref: "common.yaml#/definitions/Change"
      - type: object
        properties:
          host_source_ids:
            {
              type: array,
              description: Host sets from the target's own project.,
              items: { type: string },
              example: [hsst_Nc4gJ7yVb3],
            }

  CredentialSourcesChange:
    description: The credential sources to act on.
    allOf:
      - $ref: "common.yaml#/definitions/Change"
      - type: object
        properties:
          brokered_credential_source_ids:
            type: array
            description: Sources whose credentials are handed to the user along with the session.
            items: { type: string }
            example: [clvlt_Dw6nA9sXu2]
          injected_application_credential_source_ids:
            type: array
            description: Sources whose credentials the worker presents to the host. The user never sees them.
            items: { type: string }
            example: []

  SessionRequest:
    type: object
    properties:
      host_id: { type: string, description: "One of the target's hosts, if it matters which you reach." }
      name: { type: string, description: Finds the target by name. It needs `scope_id` or `scope_name`. }
      scope_id: { type: string, description: The project to look for `name` in. }
      scope_name: { type: string, description: "The same, by the project's name." }
    example: { host_id: hst_Ea8rC2dPw5 }

  AuthorizationFields:
    type: object
    description: The fields that a session authorization has in every release.
    properties:
      session_id: { type: string, description: The new session., example: s_Yt5pD8fGa1 }
      authorization_token:
        {
          type: string,
          description: Give this to the local proxy. Keep it secret.,
          example: example-authorization-token,
        }
      endpoint: { type: string, description: Where the worker will send the traffic., example: "tcp://10.4.0.17:5432" }
      type: { type: string, description: The kind of session., example: tcp }
      target_id: { type: string, description: The target that was asked for., example: ttcp_Rk82mVq5Zd }
      host_set_id: { type: string, description: The set that the host came from., example: hsst_Nc4gJ7yVb3 }
      host_id: { type: string, description: The host that was chosen., example: hst_Ea8rC2dPw5 }
      user_id: { type: string, description: Who may use the session., example: u_Zi7oG4hSn6 }
      scope: { $ref: "common.yaml#/definitions/ScopeInfo" }
      created_time:
        { type: string, format: date-time, description: When it was granted., example: "2024-02-07T14:05:00Z" }

  SessionCredential:
    type: object
    description: A credential that is handed to the user for one session.
    properties:
      credential_source: { $ref: "#/definitions/CredentialSource" }
      credential:
        type: object
        description: Its fields, when the source has a `credential_type`.
        example: { username: reader, password: example }
      secret:
        type: object
        description: The secret as its store gave it.
        properties:
          raw: { type: string, description: "The bytes, in Base64." }
          decoded: { type: object, description: "The same, parsed, when it is a JSON object." }
        example: { decoded: { username: reader, password: example } }
