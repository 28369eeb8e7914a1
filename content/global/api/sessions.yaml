parameters:
  id: { name: id, in: path, required: true, type: string, description: The session's ID., x-example: s_Yt5pD8fGa1 }
  includeTerminated:
    name: include_terminated
    in: query
    type: boolean
    description: Also list the sessions that have ended. HashiCorp marks this as experimental.

definitions:
  SessionFields:
    description: The fields that a session has in every release.
    allOf:
      - type: object
        properties:
          id: { type: string, description: The session's ID., example: s_Yt5pD8fGa1 }
          status:
            type: string
            enum: [pending, active, canceling, terminated]
            description: "`pending` until the first connection, and `canceling` while it is being shut down."
            example: active
          termination_reason: { type: string, description: "Why it ended, once it has.", example: "" }
          type: { type: string, description: The kind of session., example: tcp }
          endpoint: { type: string, description: Where the worker sends the traffic., example: "tcp://10.4.0.17:5432" }
          user_id: { type: string, description: Who asked for it., example: u_Zi7oG4hSn6 }
          auth_token_id: { type: string, description: The token that they asked with., example: at_Jq4xW7nB2k }
          target_id: { type: string, description: The target that they asked for., example: ttcp_Rk82mVq5Zd }
          host_set_id: { type: string, description: The set that the host came from., example: hsst_Nc4gJ7yVb3 }
          host_id: { type: string, description: The host that was chosen., example: hst_Ea8rC2dPw5 }
          scope_id: { type: string, description: The target's project., example: p_Hn3cT9wLx6 }
          scope: { $ref: "common.yaml#/definitions/ScopeInfo" }
          expiration_time:
            { type: string, format: date-time, description: When it will be cut off., example: "2024-02-07T15:05:00Z" }
          certificate:
            { type: string, format: byte, description: "Its certificate: DER, in Base64.", example: ZXhhbXBsZQ== }
          states:
            type: array
            description: Its history, with the current state first.
            items:
              type: object
              properties:
                status: { type: string, description: The state., example: active }
                start_time: { type: string, format: date-time, description: When that began. }
                end_time: { type: string, format: date-time, description: "When it ended, if it has." }
            example:
              - { status: active, start_time: "2024-02-07T14:05:08Z" }
              - { status: pending, start_time: "2024-02-07T14:05:00Z", end_time: "2024-02-07T14:05:08Z" }
      - $ref: "common.yaml#/definitions/Versioned"
      - $ref: "common.yaml#/definitions/Resource"

  Connection:
    type: object
    description: One connection that was made during a session.
    properties:
      client_tcp_address: { type: string, description: Where it came from., example: 203.0.113.24 }
      client_tcp_port: { type: integer, format: int64, description: The client's port., example: 53817 }
      endpoint_tcp_address: { type: string, description: Where it went., example: 10.4.0.17 }
      endpoint_tcp_port: { type: integer, format: int64, description: The host's port., example: 5432 }
      bytes_up: { type: string, format: int64, description: Bytes sent to the host., example: "18432" }
      bytes_down: { type: string, format: int64, description: Bytes sent back., example: "920117" }
      closed_reason: { type: string, description: "Why it closed, once it has.", example: "" }
