import { useMemo, type ReactNode } from 'react';
import { ApplyBar } from '../batch/ApplyBar';
import { useMainViews } from '../job/main-view';
import { useSlots } from '../job/slots';
import { RowToolbar } from '../preview/RowToolbar';
import { LastRules } from '../recipes/LastRules';
import { RecipesMenu } from '../recipes/RecipesMenu';
import { RulesPane } from '../rules/RulesPane';
import { SideAndMain } from '../ui/Panes';
import { TableView } from './main-views';

function MainArea(): ReactNode {
  const View = useMainViews().shown?.View ?? TableView;
  // New counts are no reason to draw the whole list again.
  return useMemo(() => <View />, [View]);
}

export function ChangeScreen(): ReactNode {
  const { offers } = useSlots();
  return (
    <>
      <SideAndMain
        side={
          <RulesPane recipesMenu={<RecipesMenu />}>
            <LastRules />
          </RulesPane>
        }
      >
        <RowToolbar />
        <div className="offers">
          {offers.map((Offer, index) => (
            <Offer key={index} />
          ))}
        </div>
        <MainArea />
      </SideAndMain>
      <ApplyBar />
    </>
  );
}
