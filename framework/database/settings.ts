export interface DatabaseSettings {
  url: string
  /** Given when `url` leads to a transaction pooler, for the connections that need a session of their own. */
  directUrl?: string
  poolSize: number
  /** 0 turns a timeout off. */
  connectTimeoutSeconds: number
  poolTimeoutSeconds: number
  statementTimeoutSeconds: number
  lockTimeoutSeconds: number
  idleInTransactionTimeoutSeconds: number
  /** By default on, except behind a transaction pooler. */
  preparedStatements?: boolean
}

/** Sent as statements, because poolers refuse these as parameters of a connection. */
export function sessionSetupOf(settings: DatabaseSettings): string {
  const milliseconds = (seconds: number): number => Math.ceil(seconds * 1000)
  return [
    `set statement_timeout = ${milliseconds(settings.statementTimeoutSeconds)}`,
    `set lock_timeout = ${milliseconds(settings.lockTimeoutSeconds)}`,
    `set idle_in_transaction_session_timeout = ${milliseconds(settings.idleInTransactionTimeoutSeconds)}`,
    // On a large table, compiling a statement with many subqueries takes far longer than running it.
    "set jit = off",
  ].join("; ")
}
