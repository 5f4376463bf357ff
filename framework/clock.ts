/** Business time: expiries, campaign dates and stamps. Tests replace it to move time. */
export interface Clock {
  now(): Date
}

export const systemClock: Clock = { now: () => new Date() }
