import { useState, type ComponentProps, type ReactNode } from 'react';
import { Group, Separator } from 'react-resizable-panels';
import { rememberLayout, useSettings } from './store';

/** A group of panels whose sizes are remembered under its id. */
export function Panes(props: ComponentProps<typeof Group> & { id: string }): ReactNode {
  const [saved] = useState(() => useSettings.getState().layouts[props.id]);
  return (
    <Group
      {...props}
      defaultLayout={saved}
      onLayoutChanged={(layout, { isUserInteraction }) => isUserInteraction && rememberLayout(props.id, layout)}
    />
  );
}

export function Divider({ label }: { label: string }): ReactNode {
  return <Separator className="divider" aria-label={label} />;
}
