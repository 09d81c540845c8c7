/** A wrong request, such as a path that is not there. The message is for the user. */
export class UserError extends Error {}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
