import { engine } from '../bridge/engine';
import { useByHand } from '../job/by-hand';
import { adjust } from '../job/preview';
import { notifyBriefly } from '../ui/notices';
import { takeOverNaming } from './take-over';

export async function doTheSame(): Promise<void> {
  const { examples, ruleId } = useByHand.getState();
  const inference = await engine.inferRule({ examples: examples.map(({ from, to }) => ({ from, to })) });
  if (inference.kind === 'none') return useByHand.setState({ failure: inference.message });
  const { id, switchedOff } = takeOverNaming(inference.rule, ruleId);
  for (const { path } of examples) adjust({ kind: 'name', path, name: null });
  useByHand.setState({ offered: false, ruleId: id });
  if (switchedOff) notifyBriefly('The new rule makes the whole name, so the other rules for names are switched off.');
}
