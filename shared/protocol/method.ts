import type * as z from 'zod';

/** A call: the schema that its parameters must pass, and the type of its answer. */
export interface Method<Params extends z.ZodType, Result> {
  params: Params;
  result?: Result;
}

export const answers =
  <Result>() =>
  <Params extends z.ZodType>(params: Params): Method<Params, Result> => ({ params });

type Methods = Record<string, Method<z.ZodType, unknown>>;

/** The functions that serve, or call, a table of methods. */
export type Api<Table extends Methods> = {
  [Name in keyof Table]: Table[Name] extends Method<infer Params, infer Result> ? (params: z.output<Params>) => Promise<Result> : never;
};
