import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Visible } from '../text/Visible';
import { Banner } from './Banner';
import { Button, IconButton } from './Button';
import { dismiss, useNotices } from './notices';

export function NoticeList(): ReactNode {
  const notices = useNotices((state) => state.notices);
  return (
    <section className="notices" aria-label="Notices" aria-live="polite">
      {notices.map(({ topic, tone, text, action }) => (
        <Banner key={topic} tone={tone} text={<Visible text={text} />}>
          {action && <Button onClick={action.run}>{action.label}</Button>}
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(topic)} />
        </Banner>
      ))}
    </section>
  );
}
