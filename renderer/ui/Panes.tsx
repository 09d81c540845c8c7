import { useState, type ComponentProps, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { rememberLayout, useSettings } from './settings';

/** A group of panels whose sizes are remembered under its id. */
function Panes(props: ComponentProps<typeof Group> & { id: string }): ReactNode {
  const [saved] = useState(() => useSettings.getState().layouts[props.id]);
  return (
    <Group
      {...props}
      defaultLayout={saved}
      onLayoutChanged={(layout, { isUserInteraction }) => isUserInteraction && rememberLayout(props.id, layout)}
    />
  );
}

function Divider({ label }: { label: string }): ReactNode {
  return <Separator className="divider" aria-label={label} />;
}

export function SideAndMain({ side, children }: { side: ReactNode; children: ReactNode }): ReactNode {
  return (
    <main className="column">
      <Panes id="side">
        <Panel id="side" className="column" defaultSize={310} minSize={280} maxSize="60%" groupResizeBehavior="preserve-pixel-size">
          {side}
        </Panel>
        <Divider label="Width of the side pane" />
        <Panel id="main" className="column">
          {children}
        </Panel>
      </Panes>
    </main>
  );
}

export function RowsOverDetail({ detail, children }: { detail: ReactNode; children: ReactNode }): ReactNode {
  return (
    <Panes id="detail" orientation="vertical">
      <Panel id="rows" className="column" minSize={120}>
        {children}
      </Panel>
      <Divider label="Height of the details" />
      <Panel id="detail" className="column" defaultSize="38%" minSize={72}>
        {detail}
      </Panel>
    </Panes>
  );
}
