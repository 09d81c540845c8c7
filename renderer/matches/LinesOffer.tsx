import { useEffect, useState, type ReactNode } from 'react';
import { sharedEnd, sharedStart } from '#shared/compare';
import { counted, formatCount } from '#shared/format';
import type { TextLine } from '#shared/protocol/lines';
import { keepEnd, keepStart } from '#shared/shorten';
import { engine } from '../bridge/engine';
import { Offer } from '../job/Offer';
import { adjust, usePreview } from '../job/preview';
import { Visible } from '../text/Visible';
import { Button } from '../ui/Button';
import { attempt } from '../ui/notices';
import { forgetLineExamples, takeBack, useTyping } from './typing';

const SAMPLE_CHARS = 24;
const AROUND_CHARS = 12;

type Suggestion = { from: string; line: TextLine }[];

/** Both texts, cut down to where they differ and a little on each side. */
function samples(from: string, to: string): string[] {
  const head = sharedStart(from, to);
  const tail = sharedEnd(from, to, head);
  return [from, to].map((text) => {
    const [before, differing, after] = [text.slice(0, head), text.slice(head, text.length - tail), text.slice(text.length - tail)];
    return keepEnd(before.trimStart(), AROUND_CHARS) + keepStart(differing, SAMPLE_CHARS) + keepStart(after, AROUND_CHARS);
  });
}

/** Empty until the engine has answered for the very preview and search that are on screen. */
function useSuggestion(): Suggestion {
  const examples = useTyping((state) => state.examples);
  const previewId = usePreview(({ settled, awaitedId, unanswered }) =>
    settled && unanswered === 0 && settled.previewId >= awaitedId ? settled.previewId : null,
  );
  const view = usePreview((state) => state.view);
  const [suggestion, setSuggestion] = useState<Suggestion>([]);
  useEffect(() => {
    if (examples.length === 0 || previewId === null) return;
    let isWanted = true;
    attempt(engine.inferLines({ view, examples }).then((answer) => isWanted && setSuggestion(answer)));
    return () => {
      isWanted = false;
      setSuggestion([]);
    };
  }, [examples, previewId, view]);
  return suggestion;
}

/** After a line is typed: what the others would become. After that is accepted: the way back. */
export function LinesOffer(): ReactNode {
  const suggestion = useSuggestion();
  const followers = useTyping((state) => state.followers);
  if (followers.length > 0) {
    const doubts = followers.filter(({ isDoubtful }) => isDoubtful).length;
    const advice = doubts > 0 ? ` ${formatCount(doubts)} could be meant otherwise, and ${doubts === 1 ? 'is' : 'are'} marked Check.` : '';
    return (
      <Offer
        tone={doubts > 0 ? 'warning' : 'info'}
        text={`${counted(followers.length, 'line follows', 'lines follow')} your example.${advice}`}
        dismiss={{ label: 'Hide this', run: forgetLineExamples }}
      >
        <Button onClick={() => takeBack(followers)}>Take back</Button>
      </Offer>
    );
  }
  const [first] = suggestion;
  if (!first) return null;
  const accept = (): void => {
    const lines = suggestion.map(({ line }) => line);
    adjust({ kind: 'lines', lines });
    useTyping.setState({ examples: [], followers: lines });
  };
  const [from, to] = samples(first.from, first.line.text);
  const more = suggestion.length > 1 ? `, and ${formatCount(suggestion.length - 1)} more` : '';
  return (
    <Offer
      text={<Visible text={`“${from}” would become “${to}”${more}.`} tabs />}
      dismiss={{ label: 'No, thanks', run: forgetLineExamples }}
    >
      <Button onClick={accept}>Do the same to the others</Button>
    </Offer>
  );
}
