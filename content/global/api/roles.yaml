parameters:
  id: { name: id, in: path, required: true, type: string, description: The role's ID., x-example: r_Bv6sK1eMz4 }

definitions:
  RoleFields:
    description: The fields that a role has in every release.
    allOf:
      - type: object
        properties:
          id: { type: string, readOnly: true, description: The role's ID., example: r_Bv6sK1eMz4 }
          scope_id: { type: string, description: The scope that it lives in., example: p_Hn3cT9wLx6 }
          scope: { $ref: "common.yaml#/definitions/ScopeInfo" }
          name: { type: string, description: A name for people to know it by., example: on-call }
          description: { type: string, description: Free text., example: Paged at night }
          principal_ids:
            type: array
            readOnly: true
            description: Who holds the role, as bare IDs.
            items: { type: string }
            example: [g_Wd7uF2jQc9]
          principals:
            type: array
            readOnly: true
            description: Who holds the role, in more detail.
            items: { $ref: "#/definitions/Principal" }
      - $ref: "common.yaml#/definitions/Versioned"
      - $ref: "common.yaml#/definitions/Resource"

  Principal:
    type: object
    description: A user or a group that holds a role.
    properties:
      id: { type: string, description: Its ID., example: g_Wd7uF2jQc9 }
      type: { type: string, description: What kind of principal it is., example: group }
      scope_id:
        { type: string, description: "Where it lives, which need not be the role's scope.", example: o_Lm5aZ8vNs2 }

  NewRole:
    type: object
    required: [scope_id]
    properties:
      scope_id: { type: string, description: The scope to put it in., example: p_Hn3cT9wLx6 }
      name: { type: string, description: A name for people to know it by., example: on-call }
      description: { type: string, description: Free text., example: Paged at night }

  RoleChange:
    description: The fields of a role that you want to change.
    allOf:
      - $ref: "common.yaml#/definitions/Change"
      - type: object
        properties:
          name: { type: string, x-nullable: true, description: "A new name, or `null` for none.", example: on-call }
          description:
            { type: string, x-nullable: true, description: "New text, or `null` for none.", example: Paged at night }

  PrincipalsChange:
    description: The principals to act on.
    allOf:
      - $ref: "common.yaml#/definitions/Change"
      - type: object
        properties:
          principal_ids:
            type: array
            description: Users and groups. `u_auth` is everyone who has signed in, and `u_anon` is anyone at all.
            items: { type: string }
            example: [g_Wd7uF2jQc9]
