import * as z from 'zod';
import { RuleError } from '../core/errors';
import type { CompileContext, CompiledRule } from '../core/primitives';

export const targetSchema = z.enum(['names', 'contents', 'both']);
export type Target = z.infer<typeof targetSchema>;
export const partSchema = z.enum(['name', 'stem', 'base', 'ext', 'path']);
export const dialectSchema = z.enum(['modern', 'basic', 'extended']);

export const text = z.string().default('');
export const flag = z.boolean().default(false);

/** The fields of every rule. */
export const common = {
  id: text,
  enabled: z.boolean().default(true),
  /** Comma-separated globs; '' is every file. */
  only: text,
  /** The same, for files that the rule passes over. */
  except: text,
  /** A plain text that a file must hold for the rule to see it; '' is every file. */
  containing: text,
};

export interface Kind<Schema extends z.ZodType> {
  schema: Schema;
  title: string;
  /** One line for the menu. */
  explanation: string;
  /** One line for the history. */
  describe(rule: z.output<Schema>): string;
  /** Throws a `RuleError` that names the field: see `inField`. */
  compile(rule: z.output<Schema>, context: CompileContext): CompiledRule | Promise<CompiledRule>;
}

export const defineKind = <Schema extends z.ZodType>(kind: Kind<Schema>): Kind<Schema> => kind;

/** Blames a field for the mistakes that `read` finds. */
export function inField<T>(field: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof RuleError ? new RuleError(error.message, error.offset, error.length, field) : error;
  }
}

const MAX_QUOTED_CHARS = 60;

export function shorten(value: string): string {
  const characters = [...value.slice(0, MAX_QUOTED_CHARS * 4).replace(/\r?\n/g, ' ↵ ')];
  return characters.slice(0, MAX_QUOTED_CHARS).join('') + (characters.length > MAX_QUOTED_CHARS ? '…' : '');
}

export const quote = (value: string): string => `“${shorten(value)}”`;
export const inTarget = (target: Target): string => (target === 'both' ? 'in names and contents' : `in ${target}`);
