/** The entities of an XML document beyond the standard five: those that its inline DTD declares, then HTML's. Nothing is ever fetched. */
import { DomUtils, parseDocument } from 'htmlparser2';
import { FileProblem } from '../core/errors';

/** A few nested declarations can stand for gigabytes. */
const MAX_ENTITY_CHARS = 1024 * 1024;
const MAX_ENTITY_DEPTH = 32;

export const ENTITY = /&([\p{L}_:][\p{L}\p{M}\p{N}_:.-]*);/gu;
const DECLARATION = /<!--[^]*?-->|<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
const IN_VALUE = /<[^>]*>|&([^\s&;]+);/g;
const CHARACTER_CODE = /&#\w+;/g;

/** Null for what HTML does not define. It reads `&notes;` as `&not` and more text, which leaves the semicolon. */
function fromHtml(reference: string): string | null {
  const text = DomUtils.textContent(parseDocument(reference));
  return text.length > 1 && text.endsWith(';') ? null : text;
}

export class Entities {
  /** Null for one that lies in another file. */
  private readonly declared = new Map<string, string | null>();
  private readonly known = new Map<string, string | null>();

  /** Takes the source of a DOCTYPE. The first declaration of a name counts. */
  declare(doctype: string): void {
    for (const [, name, doubleQuoted, singleQuoted] of doctype.matchAll(DECLARATION)) {
      if (name === undefined || this.declared.has(name)) continue;
      this.declared.set(name, (doubleQuoted ?? singleQuoted)?.replace(CHARACTER_CODE, (code) => fromHtml(code) ?? code) ?? null);
    }
  }

  /** The text of an entity, without any tags in it. Null where it is unknown. */
  textOf(name: string, depth = 0): string | null {
    let text = this.known.get(name);
    if (text !== undefined) return text;
    const value = this.declared.get(name);
    text = value === undefined ? fromHtml(`&${name};`) : value === null ? null : this.expand(name, value, depth);
    this.known.set(name, text);
    return text;
  }

  decode(text: string): string {
    return text.includes('&') ? text.replace(ENTITY, (reference, name: string) => this.textOf(name) ?? reference) : text;
  }

  private expand(name: string, value: string, depth: number): string {
    if (depth > MAX_ENTITY_DEPTH) throw new FileProblem('too-large', `Its entity &${name}; holds itself, or is nested too deep.`);
    let length = value.length;
    return value.replace(IN_VALUE, (found, inner: string | undefined) => {
      const text = inner === undefined ? '' : (this.textOf(inner, depth + 1) ?? found);
      if ((length += text.length) > MAX_ENTITY_CHARS)
        throw new FileProblem('too-large', `Its entity &${name}; stands for more than a million characters.`);
      return text;
    });
  }
}
