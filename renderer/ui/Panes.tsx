import { useState, type ComponentProps, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { rememberLayout, useSettings } from './settings';

const DETAIL_PERCENT = 38;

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
        <Panel
          id="side"
          className="column"
          defaultSize={innerWidth > 1500 ? 380 : 300}
          minSize={280}
          maxSize="60%"
          groupResizeBehavior="preserve-pixel-size"
        >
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

/** Without `detail` the rows have all the room. */
export function RowsOverDetail({ detail, children }: { detail: ReactNode; children: ReactNode }): ReactNode {
  const share = useSettings(({ layouts }) => layouts['detail']?.['detail']) ?? DETAIL_PERCENT;
  return (
    <Group
      orientation="vertical"
      onLayoutChanged={(layout, { isUserInteraction }) => isUserInteraction && rememberLayout('detail', layout)}
    >
      <Panel id="rows" className="column" minSize={120}>
        {children}
      </Panel>
      {detail && (
        <>
          <Divider label="Height of the details" />
          <Panel id="detail" className="column" defaultSize={`${share}%`} minSize={72}>
            {detail}
          </Panel>
        </>
      )}
    </Group>
  );
}
