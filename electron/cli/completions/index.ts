import type { Shell } from '../call/commands';
import { bashScript } from './bash';
import { fishScript } from './fish';
import { powershellScript } from './powershell';
import { zshScript } from './zsh';

const SCRIPTS: Record<Shell, () => string> = { bash: bashScript, zsh: zshScript, fish: fishScript, powershell: powershellScript };

export const completionScript = (shell: Shell): string => SCRIPTS[shell]();
