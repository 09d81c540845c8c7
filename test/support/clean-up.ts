import { afterAll } from 'vitest';
import { removeTempFolders } from './tree';

afterAll(removeTempFolders);
