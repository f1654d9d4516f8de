// The names and shapes that outside programs are written against. They can be added to, and never changed.

const SHARED = `
  enum InstanceStatus { NOT_LOADED LOADING IDLE BUSY INACCESSIBLE TERMINATING }
  enum OperationStatus { QUEUED RUNNING SUCCEEDED FAILED CANCELLED }
  type Instance { id: ID!, type: String!, status: InstanceStatus! }
  type Operation { id: ID!, status: OperationStatus! }
  type Query { operation(id: ID!): Operation }
  type Mutation {
    loadInstance(id: ID!, idleMinutes: Int = -1, wait: Boolean = true): Operation!
    unloadInstance(id: ID!): Instance!
  }`;

export const CORE_SCHEMAS = {
  api: `${SHARED}
    scalar Value
    scalar Address
    input CellRef { cube: String!, at: Address }
    input CellEntry { cube: String!, at: Address, value: Value }
    type Cell { value: Value, error: String, editable: Boolean!, aggregate: Boolean! }
    type Login { token: String! }
    extend type Query {
      instance(id: ID!): Instance
      cells(instance: ID!, collection: String, cells: [CellRef!]!): [Cell!]!
    }
    extend type Mutation {
      login(user: String!, password: String!): Login!
      createInstance(type: String!, id: ID): Instance!
      copyInstance(id: ID!, newId: ID!): Instance!
      setData(
        instance: ID!, collection: String, cells: [CellEntry!]!
        recalculate: Boolean = false, createMembers: Boolean = false, requestKey: String
      ): Operation!
      recalculate(instance: ID!, wait: Boolean = true): Operation!
    }`,
  admin: `${SHARED}
    enum Access { NONE READ WRITE }
    type User { name: String! }
    type Server { worker: ID!, pid: Int!, instance: ID }
    type Capture { operation: Operation!, url: String! }
    extend type Query {
      servers: [Server!]!
      logFence(instance: ID): Int!
    }
    extend type Mutation {
      createUser(name: String!, password: String!, administrator: Boolean = false): User!
      grant(user: String!, instance: ID!, access: Access!): User!
      exportCapture(instance: ID!, wait: Boolean = true): Capture!
      setLogFence(level: Int, instance: ID): Int!
    }`,
};
