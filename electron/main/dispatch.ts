import * as z from 'zod';

type Handlers<Table> = { [Name in keyof Table]: (params: never) => Promise<unknown> };

/** Runs a call from the page, which is not trusted: the method must be in the table and its parameters must pass the schema. */
export async function dispatch<Table extends Record<string, { params: z.ZodType }>>(
  table: Table,
  handlers: Handlers<Table>,
  method: unknown,
  params: unknown,
): Promise<unknown> {
  const schema = typeof method === 'string' && Object.hasOwn(table, method) ? table[method]?.params : undefined;
  if (!schema) throw new Error(`There is no method "${String(method)}".`);
  const checked = schema.safeParse(params);
  if (!checked.success) throw new Error(z.prettifyError(checked.error));
  return handlers[method as keyof Table](checked.data as never);
}
