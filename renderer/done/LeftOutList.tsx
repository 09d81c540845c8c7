import { useState, type ReactNode } from 'react';
import { formatCount } from '#shared/format';
import type { LeftOut } from '../job/left-out';
import { spellOut } from '../text/hidden-characters';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';
import { Grid, type Selection } from '../ui/Grid';
import { Pager } from '../ui/pager';

const HEADINGS = ['File', 'Why it was left out'];

export function LeftOutList({ total, listed }: LeftOut): ReactNode {
  const [selection, setSelection] = useState<Selection | null>(null);
  const [pager] = useState(() => {
    const whole = new Pager<LeftOut['listed'][number]>(async () => null);
    whole.assume({ total: listed.length, start: 0, items: listed });
    return whole;
  });
  return (
    <div className="table left-out-list">
      {listed.length < total && <Banner tone="info" text={`Only ${formatCount(listed.length)} of them are listed.`} />}
      <div className="table-head fixed" aria-hidden>
        {HEADINGS.map((heading) => (
          <span key={heading}>{heading}</span>
        ))}
      </div>
      <Grid label="Left out" headings={HEADINGS} pager={pager} selection={selection} onSelect={setSelection}>
        {({ path, reason }) =>
          [path, reason].map((text, index) => (
            <span key={index} role="gridcell" title={spellOut(text)}>
              <bdi dir="ltr" className="clip">
                <Visible text={text} />
              </bdi>
            </span>
          ))
        }
      </Grid>
    </div>
  );
}
