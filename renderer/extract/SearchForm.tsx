import type { ReactNode } from 'react';
import { fieldsOf } from '../fields/bind';
import { RuleText } from '../fields/RuleText';
import { DialectField, ScriptField } from '../fields/ScriptField';
import { Check, NumberField, SelectField } from '../ui/fields';
import { ListArea } from '../ui/ListArea';
import type { Search } from './search';
import { changeSearch, useExtract } from './store';

const WAYS: Record<Search['by'], string> = {
  matches: 'Matches and their groups',
  list: 'Lines that hold a listed text',
  range: 'A range of lines',
  block: 'Blocks between markers',
  selector: 'HTML or XML elements',
  records: 'HTML or XML records, as a table',
  script: 'What a sed script prints',
  files: 'The files that pass the filters',
};

export function SearchForm(): ReactNode {
  const search = useExtract((state) => state.search);
  const fault = useExtract(({ status }) => status?.fault ?? undefined);
  const { bind, checked } = fieldsOf(search, changeSearch, fault);
  const { by } = search;
  const isBackwards = search.lastLine < search.firstLine;
  return (
    <aside className="side-pane" aria-label="What to extract">
      <div className="side-body form">
        <SelectField label="Extract" choices={WAYS} {...bind('by')} />
        {by === 'matches' && (
          <>
            <RuleText label="Look for" code={search.regex} {...checked('pattern')} />
            <div className="columns checks">
              <Check label="Ignore case" {...bind('ignoreCase')} />
              <Check label="Whole words" {...bind('word')} />
              <Check label="Regex" {...bind('regex')} />
              {!search.wholeLines && <Check label="Across lines" {...bind('wholeFile')} />}
              <Check label="Take whole lines" {...bind('wholeLines')} />
            </div>
          </>
        )}
        {by === 'list' && (
          <>
            <ListArea label="Texts, one a line" placeholder={'A-1001\nA-1002\nA-1007'} {...bind('items')} />
            <div className="columns checks">
              <Check label="Ignore case" {...bind('ignoreCase')} />
              <Check label="Whole words" {...bind('word')} />
            </div>
          </>
        )}
        {by === 'range' && (
          <div className="columns">
            <NumberField label="From line" min={1} {...bind('firstLine')} />
            <NumberField
              label="To line"
              min={1}
              fault={isBackwards ? 'The range ends before it starts.' : undefined}
              {...bind('lastLine')}
            />
          </div>
        )}
        {by === 'block' && (
          <>
            <RuleText label="First marker" {...bind('opening')} />
            <RuleText label="Last marker" {...bind('closing')} />
          </>
        )}
        {by === 'script' && (
          <>
            <ScriptField example="/error/p" dialect={search.dialect} {...checked('script')} />
            <DialectField {...bind('dialect')} />
            <Check label="Across lines" {...bind('wholeFile')} />
          </>
        )}
        {by === 'selector' && (
          <>
            <RuleText label="CSS selector" placeholder="a[href]" code {...checked('selector')} />
            <RuleText label="Attribute" placeholder="None: the element’s text" code {...checked('attribute')} />
          </>
        )}
        {by === 'records' && (
          <>
            <RuleText label="CSS selector for a record" placeholder="book" code {...checked('selector')} />
            <ListArea
              label="Columns, one selector a line"
              placeholder={'title\nCost=price\nprice@currency'}
              code
              fault={checked('fields').fault?.message}
              {...bind('fields')}
            />
          </>
        )}
        {by === 'files' && <p className="muted">Under Filters, choose files by the text that they hold or lack.</p>}
        {(by === 'matches' || by === 'list' || by === 'script') && (
          <RuleText label="Only inside elements" placeholder="A CSS selector, if any" code {...checked('selector')} />
        )}
        <div className="columns checks">
          {by !== 'files' && <Check label="Without repeats" {...bind('unique')} />}
          <Check label="Office files, e-books and PDFs too" {...bind('documents')} />
          {bind('documents').value && <Check label="Read scanned PDFs (OCR)" {...bind('ocr')} />}
          <Check label="Binary files too" {...bind('binary')} />
        </div>
        <p className="muted">Extracting only reads. No file changes.</p>
      </div>
    </aside>
  );
}
