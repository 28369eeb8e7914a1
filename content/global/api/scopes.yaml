parameters:
  id: { name: id, in: path, required: true, type: string, description: The scope's ID., x-example: o_Lm5aZ8vNs2 }
  skipAdminRole:
    name: skip_admin_role_creation
    in: query
    type: boolean
    description: Do not create the role that would make you an administrator of the new scope.
  skipDefaultRole:
    name: skip_default_role_creation
    in: query
    type: boolean
    description: Do not create the role that holds the new scope's default grants.

definitions:
  ScopeFields:
    description: The fields that a scope has in every release.
    allOf:
      - type: object
        properties:
          id: { type: string, readOnly: true, description: The scope's ID., example: o_Lm5aZ8vNs2 }
          scope_id: { type: string, description: The scope above it. Empty for `global`., example: global }
          scope:
            allOf: [{ $ref: "common.yaml#/definitions/ScopeInfo" }]
            example: { id: global, type: global, name: global }
          name: { type: string, description: A name that no sibling has., example: payments }
          description: { type: string, description: Free text., example: The payments department }
          type: { type: string, description: "`global`, `org` or `project`.", example: org }
          authorized_collection_actions:
            type: object
            readOnly: true
            description: What your token may do to each collection inside this scope.
            example: { roles: [create, list] }
      - $ref: "common.yaml#/definitions/Versioned"
      - $ref: "common.yaml#/definitions/Resource"

  NewScope:
    type: object
    required: [scope_id]
    properties:
      scope_id:
        { type: string, description: "`global` to make an org, or an org's ID to make a project.", example: global }
      name: { type: string, description: A name that no sibling has., example: payments }
      description: { type: string, description: Free text., example: The payments department }

  ScopeChange:
    description: The fields of a scope that you want to change.
    allOf:
      - $ref: "common.yaml#/definitions/Change"
      - type: object
        properties:
          name: { type: string, x-nullable: true, description: "A new name, or `null` for none.", example: payments }
          description:
            {
              type: string,
              x-nullable: true,
              description: "New text, or `null` for none.",
              example: The payments department,
            }

  Key:
    type: object
    description: One of the keys with which a scope encrypts its data.
    properties:
      id: { type: string, description: The key's ID., example: kdk_Fp2wS6tHy8 }
      scope:
        allOf: [{ $ref: "common.yaml#/definitions/ScopeInfo" }]
        example: { id: o_Lm5aZ8vNs2, type: org, name: payments, parent_scope_id: global }
      purpose: { type: string, description: What it encrypts., example: database }
      type: { type: string, description: Whether it encrypts data or other keys., example: dek }
      created_time: { type: string, format: date-time, description: When it was made., example: "2024-02-06T09:30:00Z" }
      versions:
        type: array
        description: Each rotation adds one.
        items:
          type: object
          properties:
            id: { type: string, description: The ID of this version., example: kdkv_Ux9bM3rKe5 }
            version: { type: integer, format: int64, description: Its place in the series., example: 1 }
            created_time:
              { type: string, format: date-time, description: When it was made., example: "2024-02-06T09:30:00Z" }

  KeyVersionDestructionJob:
    type: object
    description: The work of re-encrypting data so that an old key version can go.
    properties:
      key_version_id: { type: string, description: The version that will be destroyed., example: kdkv_Ux9bM3rKe5 }
      scope:
        allOf: [{ $ref: "common.yaml#/definitions/ScopeInfo" }]
        example: { id: o_Lm5aZ8vNs2, type: org, name: payments, parent_scope_id: global }
      status: { type: string, enum: [pending, running, completed], description: How far it has got., example: running }
      completed_count: { type: string, format: int64, description: Rows done so far., example: "1200" }
      total_count: { type: string, format: int64, description: Rows to do in all., example: "4750" }
      created_time:
        { type: string, format: date-time, description: When it was queued., example: "2024-02-07T14:05:00Z" }

  KeyRotation:
    type: object
    properties:
      scope_id: { type: string, description: The scope whose keys to rotate., example: o_Lm5aZ8vNs2 }
      rewrap:
        {
          type: boolean,
          description: Also re-encrypt the existing data keys under the new root version.,
          example: true,
        }

  KeyVersionDestruction:
    type: object
    properties:
      scope_id: { type: string, description: The scope that owns the key., example: o_Lm5aZ8vNs2 }
      key_version_id: { type: string, description: The version to destroy., example: kdkv_Ux9bM3rKe5 }
