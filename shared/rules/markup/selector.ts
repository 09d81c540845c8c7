import { compile } from 'css-select';
import { parse, SelectorType, type Selector as Token } from 'css-what';
import nthCheck from 'nth-check';
import { RuleError } from '../core/errors';
import { adapter, type Node } from './node';

/** Pseudo-classes that can be decided at an element's start tag. */
const STREAMING = /^(?:is|matches|where|not|root|scope|lang|any-link|link|header|required|optional|(?:first|nth)-(?:child|of-type))$/;
const NTH_OF = /\sof\s/i;
const MAX_SIBLING_TESTS = 30;
const SIBLING_TEST = 'sibling test';

/** css-select walks the siblings for each of these, which a stream no longer has and which takes quadratic time in a long list. */
const POSITIONS: Record<string, (node: Node) => number> = {
  'nth-child': (node) => node.index,
  'nth-of-type': (node) => node.indexOfName,
  'nth-last-child': (node) => node.indexFromEnd,
  'nth-last-of-type': (node) => node.indexOfNameFromEnd,
};

type Test = (node: Node) => boolean;

/** A CSS selector, compiled for XML or for HTML. */
export class Selector {
  /** It depends on what follows an element's start tag, so the whole document must be held. */
  looksAhead = false;
  countsNames = false;
  /** The left side of each `+` and `~`, whose results the parent remembers in place of its children. */
  private readonly siblingTests: { test: Test; adjacent: boolean }[] = [];
  private readonly pseudos: Record<string, (node: Node, argument?: string | null) => boolean> = {
    [SIBLING_TEST]: (node, bit) => (node.siblingBits & Number(bit)) !== 0,
    'first-child': (node) => node.index === 0,
    'first-of-type': (node) => node.indexOfName === 0,
    empty: (node) => node.childCount === 0 && node.text.trim() === '',
  };
  private readonly test: Test;

  /** Throws a `RuleError`. */
  constructor(
    source: string,
    private readonly xml: boolean,
  ) {
    try {
      this.test = this.compile(parse(source).map((tokens) => this.rewrite(tokens, false)));
    } catch (error) {
      const cause = error instanceof Error ? error.message.replace(/ by css-select| when the `rel.*/, '') : String(error);
      const hint = cause.startsWith('Unknown pseudo') ? ' For a name with a prefix, write dc|title.' : '';
      throw new RuleError(`This is no selector that Rebatch knows. ${cause}.${hint}`, 0, source.length, 'selector');
    }
  }

  /** Must see every node, in document order. */
  matches(node: Node): boolean {
    const { parent } = node;
    if (parent && this.siblingTests.length > 0) {
      node.siblingBits = parent.nextChildBits;
      this.siblingTests.forEach(({ test, adjacent }, index) => {
        if (test(node)) parent.nextChildBits |= 1 << index;
        else if (adjacent) parent.nextChildBits &= ~(1 << index);
      });
    }
    // An empty paragraph that a browser makes up only counts among its siblings.
    return this.test(node) && !(node.element?.implied && node.element.name === 'p');
  }

  private compile(tokens: Token[][]): Test {
    return compile<Node, Node>(tokens, { adapter, xmlMode: this.xml, pseudos: this.pseudos, relativeSelector: false, cacheResults: false });
  }

  /** Inside `:has()` later nodes are tested before their turn, so sibling combinators stay as they are. */
  private rewrite(tokens: readonly Token[], inHas: boolean): Token[] {
    let result: Token[] = [];
    for (const token of tokens) {
      const adjacent = token.type === SelectorType.Adjacent;
      if ((adjacent || token.type === SelectorType.Sibling) && !inHas && result.length > 0) {
        if (this.siblingTests.length >= MAX_SIBLING_TESTS) throw new Error('It has too many + and ~');
        const bit = 1 << (this.siblingTests.push({ test: this.compile([result]), adjacent }) - 1);
        result = [{ type: SelectorType.Pseudo, name: SIBLING_TEST, data: String(bit) }];
      } else result.push(this.rewriteToken(token, inHas));
    }
    if (result.length > 0 && /^(?:adjacent|sibling|child)$/.test(tokens.at(-1)?.type ?? '')) throw new Error('It ends with a combinator');
    return result;
  }

  private rewriteToken(token: Token, inHas: boolean): Token {
    if (token.type === SelectorType.Parent) this.looksAhead = true;
    if ((token.type === SelectorType.Tag || token.type === SelectorType.Attribute) && token.namespace) {
      return { ...token, name: `${token.namespace}:${token.name}`, namespace: null };
    }
    if (token.type !== SelectorType.Pseudo) return token;
    const { name, data } = token;
    if (!STREAMING.test(name) || (typeof data === 'string' && NTH_OF.test(data))) this.looksAhead = true;
    this.countsNames ||= this.looksAhead || name.endsWith('-of-type');
    if (Array.isArray(data)) return { ...token, data: data.map((inner) => this.rewrite(inner, inHas || name === 'has')) };
    const position = Object.hasOwn(POSITIONS, name) ? POSITIONS[name] : undefined;
    if (!position || data === null || NTH_OF.test(data)) return token;
    const check = nthCheck(data);
    this.pseudos[`${name} ${data}`] = (node) => check(position(node));
    return { ...token, name: `${name} ${data}`, data: null };
  }
}
