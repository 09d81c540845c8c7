import fs from 'node:fs';
import { validateWorkflow } from '@action-validator/core';
import { expect, test } from 'vitest';

test('the workflow fits GitHub’s schema', () => {
  const workflow = fs.readFileSync('.github/workflows/build.yml', 'utf8');
  expect(validateWorkflow(workflow).errors).toEqual([]);
  expect(validateWorkflow(workflow.replace('runs-on:', 'run-on:')).errors).not.toEqual([]);
  expect(validateWorkflow(workflow.replace('needs: installers', 'needs: nothing')).errors).not.toEqual([]);
});
