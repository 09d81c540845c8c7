import type { ReactNode } from 'react';
import { nameOfHidden, splitAtHidden } from './hidden-characters';

interface Props {
  text: string;
  /** Marks spaces and tabs too. `unclear` spares one space between words, where a dot would read as a hyphen or a full stop. */
  whitespace?: boolean | 'unclear';
  /** In a file's contents a tab is ordinary. */
  tabs?: boolean;
}

/** Users' text, with a sign for each character that would not show or would turn the text around. */
export function Visible({ text, whitespace = false, tabs = false }: Props): ReactNode {
  const parts = splitAtHidden(text, whitespace !== false);
  if (parts.length === 1) return text;
  return parts.map((part, index) => {
    if (index % 2 === 0 || (part === '\t' && tabs && !whitespace)) return part;
    if (whitespace === 'unclear' && part === ' ' && parts[index - 1] && parts[index + 1]) return part;
    const isBlank = part === ' ' || (part === '\t' && tabs);
    return (
      <span key={index} className={!isBlank ? 'hidden-character' : part === ' ' ? 'space' : 'tab'}>
        {isBlank ? part : nameOfHidden(part)}
      </span>
    );
  });
}
