import type { FileProblemCode } from '../../plan/notes';

/** Where in the rules a mistake is, for a message beside the field or a caret on a terminal. */
export interface RuleFault {
  ruleId: string;
  field: string;
  message: string;
  /** UTF-16 offset and length in the field's text. */
  offset: number;
  length: number;
}

/** A mistake in the text of a rule. */
export class RuleError extends Error {
  constructor(
    message: string,
    readonly offset = 0,
    readonly length = 1,
    readonly field = '',
    readonly ruleId = '',
  ) {
    super(message);
  }

  toFault(): RuleFault {
    return { ruleId: this.ruleId, field: this.field, message: this.message, offset: this.offset, length: this.length };
  }
}

/** Runs a reader of text that starts at `offset` in its field, so that its mistakes point into the field. */
export function atOffset<T>(offset: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof RuleError ? new RuleError(error.message, error.offset + offset, error.length) : error;
  }
}

/** A sound rule cannot be carried out on one file. The message leaves out the file's name. */
export class FileProblem extends Error {
  constructor(
    readonly code: FileProblemCode,
    message: string,
  ) {
    super(message);
  }
}

/** In plain words, why V8 gave up on a rule. */
export const outOfRoom = ({ message }: RangeError): FileProblem =>
  new FileProblem(
    'too-large',
    message.includes('stack')
      ? 'One match repeats a part of the pattern millions of times, which is past the limit. Match less at once; only [^]* can take any amount of text.'
      : 'The rule needs more memory for it than there is.',
  );

export const growsWithoutBound = (): FileProblem =>
  new FileProblem('too-large', 'The rule’s output grows without bound. Look for a loop in it.');
