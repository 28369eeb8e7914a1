swagger: "2.0"
info:
  title: Boundary controller API
  version: 0.1.8
  description: |
    An unofficial description of part of the API of Boundary 0.1.8: 38 operations for signing in, scopes, roles,
    targets and sessions. Users, groups, accounts, hosts and the other collections are left out.

    Paths and field names are Boundary's. The wording and the example values are this site's own.

    New here? Start with [authentication](/boundary/api/authentication), then read how to
    [update safely](/boundary/api/updates).
host: localhost:9200
schemes: [http]
consumes: [application/json]
produces: [application/json]
securityDefinitions:
  token:
    type: apiKey
    in: header
    name: Authorization
    description: The word `Bearer`, a space, and the token that signing in gave you.
security:
  - token: []
tags:
  - name: Auth methods
    description: Sign in, and manage the ways of doing so.
  - name: Auth tokens
    description: Inspect and revoke the tokens that sign-ins produce.
  - name: Scopes
    description: "The containers: `global` holds orgs, and orgs hold projects."
  - name: Roles
    description: Decide who may do what, by joining principals to grants.
  - name: Targets
    description: Define the services that people can reach, and start sessions with them.
  - name: Sessions
    description: See who is connected, and cut them off.

paths:
  /v1/auth-methods/{auth_method_id}:authenticate:login:
    post:
      tags: [Auth methods]
      operationId: AuthMethodService_AuthenticateLogin
      summary: Sign in
      description: "Trades credentials for a token. Send that token with later requests, as `Authorization: Bearer TOKEN`."
      security: []
      parameters:
        - $ref: ../../global/api/auth.yaml#/parameters/signInMethodId
        - name: body
          in: body
          required: true
          schema: { $ref: "#/definitions/SignIn" }
      responses:
        "200":
          description: A new auth token, with its secret in `token`.
          schema: { $ref: "#/definitions/AuthToken" }
          examples:
            application/json:
              id: at_Jq4xW7nB2k
              token: at_Jq4xW7nB2k_example
              user_id: u_1234567890
              auth_method_id: ampw_1234567890
              scope_id: global
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401":
          description: The credentials were not accepted.
          schema: { $ref: ../../global/api/common.yaml#/definitions/Error }
          examples:
            application/json: { kind: Unauthenticated, message: Unable to authenticate. }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/auth-methods/{auth_method_id}:authenticate:
    post:
      tags: [Auth methods]
      operationId: AuthMethodService_Authenticate
      summary: Sign in (older path)
      description: Does the same as `:authenticate:login`. It is deprecated in 0.1.8, but it is the path that later releases keep.
      deprecated: true
      security: []
      parameters:
        - $ref: ../../global/api/auth.yaml#/parameters/signInMethodId
        - name: body
          in: body
          required: true
          schema: { $ref: "#/definitions/SignIn" }
      responses:
        "200":
          description: A new auth token, with its secret in `token`.
          schema: { $ref: "#/definitions/AuthToken" }
          examples:
            application/json:
              id: at_Jq4xW7nB2k
              token: at_Jq4xW7nB2k_example
              user_id: u_1234567890
              auth_method_id: ampw_1234567890
              scope_id: global
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401":
          description: The credentials were not accepted.
          schema: { $ref: ../../global/api/common.yaml#/definitions/Error }
          examples:
            application/json: { kind: Unauthenticated, message: Unable to authenticate. }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/auth-methods:
    get:
      tags: [Auth methods]
      operationId: AuthMethodService_ListAuthMethods
      summary: List auth methods
      description: Shows the ways to sign in to a scope. Use it to find the ID that signing in needs.
      parameters:
        - $ref: ../../global/api/common.yaml#/parameters/scopeId
        - $ref: ../../global/api/common.yaml#/parameters/recursive
        - $ref: ../../global/api/common.yaml#/parameters/filter
      responses:
        "200":
          description: The auth methods that were found.
          schema:
            type: object
            properties:
              items:
                type: array
                description: The auth methods.
                items: { $ref: "#/definitions/AuthMethod" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }
    post:
      tags: [Auth methods]
      operationId: AuthMethodService_CreateAuthMethod
      summary: Create an auth method
      description: Adds a way to sign in to `global` or to an org. Accounts are then created inside it.
      parameters:
        - name: body
          in: body
          required: true
          schema: { $ref: ../../global/api/auth.yaml#/definitions/NewAuthMethod }
      responses:
        "200":
          description: The new auth method.
          schema: { $ref: "#/definitions/AuthMethod" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/auth-methods/{id}:
    get:
      tags: [Auth methods]
      operationId: AuthMethodService_GetAuthMethod
      summary: Read an auth method
      description: Returns the method and the settings of its type.
      parameters:
        - $ref: ../../global/api/auth.yaml#/parameters/methodId
      responses:
        "200":
          description: The auth method.
          schema: { $ref: "#/definitions/AuthMethod" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }
    patch:
      tags: [Auth methods]
      operationId: AuthMethodService_UpdateAuthMethod
      summary: Update an auth method
      description: Only the fields in the body change, and `null` puts a field back to its default.
      parameters:
        - $ref: ../../global/api/auth.yaml#/parameters/methodId
        - $ref: ../../global/api/common.yaml#/parameters/updateMask
        - name: body
          in: body
          required: true
          schema: { $ref: ../../global/api/auth.yaml#/definitions/AuthMethodChange }
      responses:
        "200":
          description: The auth method, with its new `version`.
          schema: { $ref: "#/definitions/AuthMethod" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }
    delete:
      tags: [Auth methods]
      operationId: AuthMethodService_DeleteAuthMethod
      summary: Delete an auth method
      description: Removes the method, and ends the sessions of those who signed in with it.
      parameters:
        - $ref: ../../global/api/auth.yaml#/parameters/methodId
      responses:
        "200":
          description: It is gone. The body is an empty object.
          schema:
            type: object
            example: {}
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/auth-tokens:
    get:
      tags: [Auth tokens]
      operationId: AuthTokenService_ListAuthTokens
      summary: List auth tokens
      description: Shows the sign-ins that a scope has issued, without their secrets.
      parameters:
        - $ref: ../../global/api/common.yaml#/parameters/scopeId
        - $ref: ../../global/api/common.yaml#/parameters/recursive
        - $ref: ../../global/api/common.yaml#/parameters/filter
      responses:
        "200":
          description: The auth tokens that were found.
          schema:
            type: object
            properties:
              items:
                type: array
                description: The auth tokens.
                items: { $ref: "#/definitions/AuthToken" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/auth-tokens/{id}:
    get:
      tags: [Auth tokens]
      operationId: AuthTokenService_GetAuthToken
      summary: Read an auth token
      description: Shows whose token it is and when it expires. The secret is not included.
      parameters:
        - $ref: ../../global/api/auth.yaml#/parameters/tokenId
      responses:
        "200":
          description: The auth token.
          schema: { $ref: "#/definitions/AuthToken" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }
    delete:
      tags: [Auth tokens]
      operationId: AuthTokenService_DeleteAuthToken
      summary: Delete an auth token
      description: Revokes the token. Deleting your own is how you sign out.
      parameters:
        - $ref: ../../global/api/auth.yaml#/parameters/tokenId
      responses:
        "200":
          description: It is gone. The body is an empty object.
          schema:
            type: object
            example: {}
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/scopes:
    get:
      tags: [Scopes]
      operationId: ScopeService_ListScopes
      summary: List scopes
      description: Shows the orgs in `global`, or the projects in an org.
      parameters:
        - $ref: ../../global/api/common.yaml#/parameters/scopeId
        - $ref: ../../global/api/common.yaml#/parameters/recursive
        - $ref: ../../global/api/common.yaml#/parameters/filter
      responses:
        "200":
          description: The scopes that were found.
          schema:
            type: object
            properties:
              items:
                type: array
                description: The scopes.
                items: { $ref: "#/definitions/Scope" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }
    post:
      tags: [Scopes]
      operationId: ScopeService_CreateScope
      summary: Create a scope
      description: Makes an org or a project. The parent that you name decides which.
      parameters:
        - $ref: ../../global/api/scopes.yaml#/parameters/skipAdminRole
        - $ref: ../../global/api/scopes.yaml#/parameters/skipDefaultRole
        - name: body
          in: body
          required: true
          schema: { $ref: ../../global/api/scopes.yaml#/definitions/NewScope }
      responses:
        "200":
          description: The new scope.
          schema: { $ref: "#/definitions/Scope" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/scopes/{id}:
    get:
      tags: [Scopes]
      operationId: ScopeService_GetScope
      summary: Read a scope
      description: Returns one scope. The ID of the outermost scope is `global`.
      parameters:
        - $ref: ../../global/api/scopes.yaml#/parameters/id
      responses:
        "200":
          description: The scope.
          schema: { $ref: "#/definitions/Scope" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }
    patch:
      tags: [Scopes]
      operationId: ScopeService_UpdateScope
      summary: Update a scope
      description: Only the fields in the body change, and `null` puts a field back to its default.
      parameters:
        - $ref: ../../global/api/scopes.yaml#/parameters/id
        - $ref: ../../global/api/common.yaml#/parameters/updateMask
        - name: body
          in: body
          required: true
          schema: { $ref: ../../global/api/scopes.yaml#/definitions/ScopeChange }
      responses:
        "200":
          description: The scope, with its new `version`.
          schema: { $ref: "#/definitions/Scope" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }
    delete:
      tags: [Scopes]
      operationId: ScopeService_DeleteScope
      summary: Delete a scope
      description: Removes an org or a project, and ends the sessions in it. `global` cannot be deleted.
      parameters:
        - $ref: ../../global/api/scopes.yaml#/parameters/id
      responses:
        "200":
          description: It is gone. The body is an empty object.
          schema:
            type: object
            example: {}
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/roles:
    get:
      tags: [Roles]
      operationId: RoleService_ListRoles
      summary: List roles
      description: Shows the roles that live in a scope.
      parameters:
        - $ref: ../../global/api/common.yaml#/parameters/scopeId
        - $ref: ../../global/api/common.yaml#/parameters/recursive
        - $ref: ../../global/api/common.yaml#/parameters/filter
      responses:
        "200":
          description: The roles that were found.
          schema:
            type: object
            properties:
              items:
                type: array
                description: The roles.
                items: { $ref: "#/definitions/Role" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }
    post:
      tags: [Roles]
      operationId: RoleService_CreateRole
      summary: Create a role
      description: Makes a role that nobody holds and that allows nothing. Give it principals and grants next.
      parameters:
        - name: body
          in: body
          required: true
          schema:
            allOf:
              - $ref: ../../global/api/roles.yaml#/definitions/NewRole
              - $ref: "#/definitions/GrantScope"
      responses:
        "200":
          description: The new role.
          schema: { $ref: "#/definitions/Role" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/roles/{id}:
    get:
      tags: [Roles]
      operationId: RoleService_GetRole
      summary: Read a role
      description: Returns the role with its principals and its grants.
      parameters:
        - $ref: ../../global/api/roles.yaml#/parameters/id
      responses:
        "200":
          description: The role.
          schema: { $ref: "#/definitions/Role" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }
    patch:
      tags: [Roles]
      operationId: RoleService_UpdateRole
      summary: Update a role
      description:
        Only the fields in the body change, and `null` puts a field back to its default. Principals and grants have
        actions of their own.
      parameters:
        - $ref: ../../global/api/roles.yaml#/parameters/id
        - $ref: ../../global/api/common.yaml#/parameters/updateMask
        - name: body
          in: body
          required: true
          schema:
            allOf:
              - $ref: ../../global/api/roles.yaml#/definitions/RoleChange
              - $ref: "#/definitions/GrantScope"
      responses:
        "200":
          description: The role, with its new `version`.
          schema: { $ref: "#/definitions/Role" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }
    delete:
      tags: [Roles]
      operationId: RoleService_DeleteRole
      summary: Delete a role
      description: Takes its grants away from everyone who held it. Sessions that are already open carry on.
      parameters:
        - $ref: ../../global/api/roles.yaml#/parameters/id
      responses:
        "200":
          description: It is gone. The body is an empty object.
          schema:
            type: object
            example: {}
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/roles/{id}:add-principals:
    post:
      tags: [Roles]
      operationId: RoleService_AddRolePrincipals
      summary: Add principals
      description: Gives the role to more users and groups. Those who hold it already keep it.
      parameters:
        - $ref: ../../global/api/roles.yaml#/parameters/id
        - name: body
          in: body
          required: true
          schema: { $ref: ../../global/api/roles.yaml#/definitions/PrincipalsChange }
      responses:
        "200":
          description: The role, with its new `version`.
          schema: { $ref: "#/definitions/Role" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/roles/{id}:set-principals:
    post:
      tags: [Roles]
      operationId: RoleService_SetRolePrincipals
      summary: Set principals
      description: Replaces the whole list of who holds the role. Anyone you leave out loses it.
      parameters:
        - $ref: ../../global/api/roles.yaml#/parameters/id
        - name: body
          in: body
          required: true
          schema: { $ref: ../../global/api/roles.yaml#/definitions/PrincipalsChange }
      responses:
        "200":
          description: The role, with its new `version`.
          schema: { $ref: "#/definitions/Role" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/roles/{id}:remove-principals:
    post:
      tags: [Roles]
      operationId: RoleService_RemoveRolePrincipals
      summary: Remove principals
      description: Takes the role away from the users and groups that you name.
      parameters:
        - $ref: ../../global/api/roles.yaml#/parameters/id
        - name: body
          in: body
          required: true
          schema: { $ref: ../../global/api/roles.yaml#/definitions/PrincipalsChange }
      responses:
        "200":
          description: The role, with its new `version`.
          schema: { $ref: "#/definitions/Role" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/roles/{id}:add-grants:
    post:
      tags: [Roles]
      operationId: RoleService_AddRoleGrants
      summary: Add grants
      description: Lets the role do more. Its other grants stay.
      parameters:
        - $ref: ../../global/api/roles.yaml#/parameters/id
        - name: body
          in: body
          required: true
          schema: { $ref: "#/definitions/GrantsChange" }
      responses:
        "200":
          description: The role, with its new `version`.
          schema: { $ref: "#/definitions/Role" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/roles/{id}:set-grants:
    post:
      tags: [Roles]
      operationId: RoleService_SetRoleGrants
      summary: Set grants
      description: Replaces everything that the role allows. Any grant you leave out is dropped.
      parameters:
        - $ref: ../../global/api/roles.yaml#/parameters/id
        - name: body
          in: body
          required: true
          schema: { $ref: "#/definitions/GrantsChange" }
      responses:
        "200":
          description: The role, with its new `version`.
          schema: { $ref: "#/definitions/Role" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/roles/{id}:remove-grants:
    post:
      tags: [Roles]
      operationId: RoleService_RemoveRoleGrants
      summary: Remove grants
      description: Drops the grants that you name, and keeps the rest.
      parameters:
        - $ref: ../../global/api/roles.yaml#/parameters/id
        - name: body
          in: body
          required: true
          schema: { $ref: "#/definitions/GrantsChange" }
      responses:
        "200":
          description: The role, with its new `version`.
          schema: { $ref: "#/definitions/Role" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/targets:
    get:
      tags: [Targets]
      operationId: TargetService_ListTargets
      summary: List targets
      description: Shows the targets of a project. To search every project, start at `global` and add `recursive`.
      parameters:
        - $ref: ../../global/api/common.yaml#/parameters/projectId
        - $ref: ../../global/api/common.yaml#/parameters/recursive
        - $ref: ../../global/api/common.yaml#/parameters/filter
      responses:
        "200":
          description: The targets that were found.
          schema:
            type: object
            properties:
              items:
                type: array
                description: The targets.
                items: { $ref: "#/definitions/Target" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }
    post:
      tags: [Targets]
      operationId: TargetService_CreateTarget
      summary: Create a target
      description: Defines a service that people can connect to. Add a host set before you ask for a session.
      parameters:
        - name: body
          in: body
          required: true
          schema: { $ref: "#/definitions/NewTarget" }
      responses:
        "200":
          description: The new target.
          schema: { $ref: "#/definitions/Target" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/targets/{id}:
    get:
      tags: [Targets]
      operationId: TargetService_GetTarget
      summary: Read a target
      description: Returns the target with its host sets.
      parameters:
        - $ref: ../../global/api/targets.yaml#/parameters/id
      responses:
        "200":
          description: The target.
          schema: { $ref: "#/definitions/Target" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }
    patch:
      tags: [Targets]
      operationId: TargetService_UpdateTarget
      summary: Update a target
      description: Only the fields in the body change, and `null` puts a field back to its default.
      parameters:
        - $ref: ../../global/api/targets.yaml#/parameters/id
        - $ref: ../../global/api/common.yaml#/parameters/updateMask
        - name: body
          in: body
          required: true
          schema: { $ref: "#/definitions/TargetChange" }
      responses:
        "200":
          description: The target, with its new `version`.
          schema: { $ref: "#/definitions/Target" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }
    delete:
      tags: [Targets]
      operationId: TargetService_DeleteTarget
      summary: Delete a target
      description: Removes the target, and ends the sessions that use it.
      parameters:
        - $ref: ../../global/api/targets.yaml#/parameters/id
      responses:
        "200":
          description: It is gone. The body is an empty object.
          schema:
            type: object
            example: {}
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/targets/{id}:add-host-sets:
    post:
      tags: [Targets]
      operationId: TargetService_AddTargetHostSets
      summary: Add host sets
      description: Lets sessions reach the hosts of more sets.
      parameters:
        - $ref: ../../global/api/targets.yaml#/parameters/id
        - name: body
          in: body
          required: true
          schema: { $ref: "#/definitions/HostSetsChange" }
      responses:
        "200":
          description: The target, with its new `version`.
          schema: { $ref: "#/definitions/Target" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/targets/{id}:set-host-sets:
    post:
      tags: [Targets]
      operationId: TargetService_SetTargetHostSets
      summary: Set host sets
      description: Replaces the target's list of host sets.
      parameters:
        - $ref: ../../global/api/targets.yaml#/parameters/id
        - name: body
          in: body
          required: true
          schema: { $ref: "#/definitions/HostSetsChange" }
      responses:
        "200":
          description: The target, with its new `version`.
          schema: { $ref: "#/definitions/Target" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/targets/{id}:remove-host-sets:
    post:
      tags: [Targets]
      operationId: TargetService_RemoveTargetHostSets
      summary: Remove host sets
      description: Detaches the sets that you name. The sets themselves are not deleted.
      parameters:
        - $ref: ../../global/api/targets.yaml#/parameters/id
        - name: body
          in: body
          required: true
          schema: { $ref: "#/definitions/HostSetsChange" }
      responses:
        "200":
          description: The target, with its new `version`.
          schema: { $ref: "#/definitions/Target" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/targets/{id}:authorize-session:
    post:
      tags: [Targets]
      operationId: TargetService_AuthorizeSession
      summary: Authorize a session
      description:
        Checks your grants, picks a host and creates a session, which stays `pending` until something connects. An
        empty object is a valid body.
      parameters:
        - $ref: ../../global/api/targets.yaml#/parameters/id
        - name: body
          in: body
          required: true
          schema: { $ref: ../../global/api/targets.yaml#/definitions/SessionRequest }
      responses:
        "200":
          description: What the local proxy needs in order to connect.
          schema: { $ref: "#/definitions/SessionAuthorization" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/sessions:
    get:
      tags: [Sessions]
      operationId: SessionService_ListSessions
      summary: List sessions
      description: Shows the sessions of a project.
      parameters:
        - $ref: ../../global/api/common.yaml#/parameters/projectId
        - $ref: ../../global/api/common.yaml#/parameters/recursive
        - $ref: ../../global/api/common.yaml#/parameters/filter
      responses:
        "200":
          description: The sessions that were found.
          schema:
            type: object
            properties:
              items:
                type: array
                description: The sessions.
                items: { $ref: "#/definitions/Session" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/sessions/{id}:
    get:
      tags: [Sessions]
      operationId: SessionService_GetSession
      summary: Read a session
      description: Returns the session with its history of states.
      parameters:
        - $ref: ../../global/api/sessions.yaml#/parameters/id
      responses:
        "200":
          description: The session.
          schema: { $ref: "#/definitions/Session" }
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

  /v1/sessions/{id}:cancel:
    post:
      tags: [Sessions]
      operationId: SessionService_CancelSession
      summary: Cancel a session
      description: Closes its connections. The session passes through `canceling` on its way to `terminated`.
      parameters:
        - $ref: ../../global/api/sessions.yaml#/parameters/id
        - name: body
          in: body
          required: true
          schema: { $ref: ../../global/api/common.yaml#/definitions/Change }
      responses:
        "200":
          description: The session.
          schema: { $ref: "#/definitions/Session" }
          examples:
            application/json:
              id: s_Yt5pD8fGa1
              status: canceling
              version: 4
              target_id: ttcp_Rk82mVq5Zd
              user_id: u_Zi7oG4hSn6
        "400": { $ref: ../../global/api/common.yaml#/responses/BadRequest }
        "401": { $ref: ../../global/api/common.yaml#/responses/Unauthenticated }
        "403": { $ref: ../../global/api/common.yaml#/responses/Forbidden }
        "404": { $ref: ../../global/api/common.yaml#/responses/NotFound }
        "500": { $ref: ../../global/api/common.yaml#/responses/Internal }

definitions:
  AuthMethod:
    description: A way to sign in.
    allOf:
      - $ref: ../../global/api/auth.yaml#/definitions/AuthMethodFields
  AuthToken: { $ref: ../../global/api/auth.yaml#/definitions/AuthToken }
  SignIn:
    type: object
    properties:
      credentials:
        type: object
        description: "What the method needs: for a password, `login_name` and `password`."
      token_type:
        type: string
        enum: [token, cookie]
        default: token
        description: With `cookie`, the token is split over two cookies, one of which scripts cannot read.
    example:
      credentials: { login_name: admin, password: password }
  Scope:
    description: A container for resources and for the permissions on them.
    allOf:
      - $ref: ../../global/api/scopes.yaml#/definitions/ScopeFields
  Role:
    description: A set of grants, and the principals who hold them.
    allOf:
      - $ref: ../../global/api/roles.yaml#/definitions/RoleFields
      - $ref: "#/definitions/GrantScope"
      - type: object
        properties:
          grant_strings:
            type: array
            readOnly: true
            description: What it allows, as text.
            items: { type: string }
            example: ["id=ttcp_Rk82mVq5Zd;actions=read,authorize-session"]
          grants:
            type: array
            readOnly: true
            description: What it allows, taken apart.
            items: { $ref: "#/definitions/Grant" }
  GrantScope:
    type: object
    properties:
      grant_scope_id:
        type: string
        description: "Where the grants apply: the role's own scope, or one below it."
        example: p_Hn3cT9wLx6
  Grant:
    type: object
    description: One thing that a role allows.
    properties:
      raw:
        type: string
        description: The grant as it was sent.
        example: id=ttcp_Rk82mVq5Zd;actions=read,authorize-session
      canonical:
        type: string
        description: The same in a standard form.
        example: id=ttcp_Rk82mVq5Zd;actions=authorize-session,read
      json:
        type: object
        description: Its parts.
        properties:
          id: { type: string, description: The resource that it selects. }
          type: { type: string, description: The type of resource that it selects. }
          actions:
            type: array
            description: What it allows.
            items: { type: string }
        example:
          id: ttcp_Rk82mVq5Zd
          actions: [authorize-session, read]
  GrantsChange:
    description: The grants to act on.
    allOf:
      - $ref: ../../global/api/common.yaml#/definitions/Change
      - type: object
        properties:
          grant_strings:
            type: array
            description: Grants, as text.
            items: { type: string }
            example: ["id=ttcp_Rk82mVq5Zd;actions=read,authorize-session"]
  Target:
    description: A service that people can connect to through a session.
    allOf:
      - $ref: ../../global/api/targets.yaml#/definitions/TargetFields
      - $ref: "#/definitions/TargetRouting"
      - type: object
        properties:
          host_set_ids:
            type: array
            description: Its host sets, as bare IDs.
            items: { type: string }
            example: [hsst_Nc4gJ7yVb3]
          host_sets:
            type: array
            readOnly: true
            description: Its host sets.
            items: { $ref: ../../global/api/targets.yaml#/definitions/HostSource }
    example:
      id: ttcp_Rk82mVq5Zd
      scope_id: p_Hn3cT9wLx6
      scope:
        id: p_Hn3cT9wLx6
        type: project
        name: orders
        parent_scope_id: o_Lm5aZ8vNs2
      type: tcp
      name: orders-db
      attributes: { default_port: 5432 }
      session_max_seconds: 3600
      session_connection_limit: -1
      host_set_ids: [hsst_Nc4gJ7yVb3]
      version: 4
      created_time: 2024-02-06T09:30:00Z
      updated_time: 2024-02-07T14:05:00Z
      authorized_actions: [read, authorize-session]
  NewTarget:
    description: A target to create.
    allOf:
      - $ref: ../../global/api/targets.yaml#/definitions/TargetPlacement
      - $ref: ../../global/api/targets.yaml#/definitions/TargetSettings
      - $ref: "#/definitions/TargetRouting"
    required: [scope_id, type, name]
    example:
      scope_id: p_Hn3cT9wLx6
      type: tcp
      name: orders-db
      attributes: { default_port: 5432 }
      session_max_seconds: 3600
  TargetChange:
    description: The fields of a target that you want to change.
    allOf:
      - $ref: ../../global/api/common.yaml#/definitions/Change
      - $ref: ../../global/api/targets.yaml#/definitions/TargetSettings
      - $ref: "#/definitions/TargetRouting"
    example: { version: 3, session_max_seconds: 3600 }
  TargetRouting:
    type: object
    properties:
      worker_filter:
        type: string
        description: A test that picks the workers that may carry its sessions.
  HostSetsChange:
    description: The host sets to act on.
    allOf:
      - $ref: ../../global/api/common.yaml#/definitions/Change
      - type: object
        properties:
          host_set_ids:
            type: array
            description: Host sets from the target's own project.
            items: { type: string }
            example: [hsst_Nc4gJ7yVb3]
  SessionAuthorization:
    description: Leave to connect to a target.
    allOf:
      - $ref: ../../global/api/targets.yaml#/definitions/AuthorizationFields
  Session:
    description: One user's access to one host, for a limited time.
    allOf:
      - $ref: ../../global/api/sessions.yaml#/definitions/SessionFields
      - type: object
        properties:
          worker_info:
            type: array
            description: The workers that the client may use.
            items:
              type: object
              properties:
                address:
                  type: string
                  description: Where to reach the worker.
                  example: worker-1.example.com:9202
  Error: { $ref: ../../global/api/common.yaml#/definitions/Error }
