import type { Options } from 'css-select';
import type { Element } from './element';

/** An element as a selector sees it. While streaming it knows its ancestors and counts of earlier siblings, and nothing else. */
export class Node {
  /** From 0: among all siblings, and among those of its name. */
  readonly index: number = 0;
  readonly indexOfName: number = 0;
  childCount = 0;
  childCountByName: Map<string, number> | null = null;
  /** Bit sets over a selector's sibling tests: those that its earlier siblings passed, and the same for its next child. */
  siblingBits = 0;
  nextChildBits = 0;
  /** Only where the selector looks ahead: the children, and its stretch of the document's text. */
  children: Node[] | null = null;
  textStart = 0;
  textEnd = 0;

  /** The document itself has neither element nor parent. */
  constructor(
    readonly element: Element | null,
    readonly parent: Node | null,
    readonly document: { text: string },
    countsNames: boolean,
  ) {
    if (!parent || !element) return;
    this.index = parent.childCount++;
    if (!countsNames) return;
    const counts = (parent.childCountByName ??= new Map<string, number>());
    this.indexOfName = counts.get(element.name) ?? 0;
    counts.set(element.name, this.indexOfName + 1);
  }

  get text(): string {
    return this.document.text.slice(this.textStart, this.textEnd);
  }

  get indexFromEnd(): number {
    return (this.parent?.childCount ?? 1) - 1 - this.index;
  }

  get indexOfNameFromEnd(): number {
    return (this.parent?.childCountByName?.get(this.element?.name ?? '') ?? 1) - 1 - this.indexOfName;
  }
}

export const adapter: Options<Node, Node>['adapter'] = {
  isTag: (node): node is Node => node.element !== null,
  getName: (node) => node.element?.name ?? '',
  getAttributeValue: (node, name) => node.element?.attributes?.get(name),
  hasAttrib: (node, name) => node.element?.attributes?.has(name) ?? false,
  getParent: (node) => node.parent,
  getChildren: (node) => node.children ?? [],
  getSiblings: (node) => node.parent?.children ?? [node],
  prevElementSibling: (node) => node.parent?.children?.[node.index - 1] ?? null,
  getText: (node) => node.text,
  removeSubsets: (nodes) => nodes,
};
