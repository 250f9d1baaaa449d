// What the report of a match and that of an experiment have in common.
import type { ComponentChildren, JSX } from 'preact';
import type { ReportPart, ReportTable } from '../../../tuner/report/report-part.js';
import type { Report } from '../../reports-api.js';
import { Badge, ErrorMessage, Facts, ProgressBar, Scroller } from '../parts.js';

function Table({ title, rows: [head, ...rows], textColumns }: ReportTable): JSX.Element {
  const classOf = (column: number): string => (textColumns.includes(column) ? 'name' : 'number');
  return (
    <Scroller label={title}>
      <table>
        <thead>
          <tr>
            {head.map((cell, column) =>
              cell ? (
                <th key={column} class={classOf(column)}>
                  {cell}
                </th>
              ) : (
                <td key={column} />
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => (
                <td key={column} class={classOf(column)}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

export function Parts({ parts }: { parts: readonly ReportPart[] }): JSX.Element {
  return (
    <>
      {parts.map((part) =>
        'text' in part ? (
          <small key={part.text}>{part.text}</small>
        ) : (
          <section class="card" key={part.title}>
            <h2>{part.title}</h2>
            {part.isFacts ? <Facts rows={part.rows} /> : <Table {...part} />}
          </section>
        ),
      )}
    </>
  );
}

interface HeadProps {
  readonly report: Report;
  readonly problem?: string;
  /** The children are the downloads. */
  readonly children: ComponentChildren;
}

export function ReportHead({ report, problem, children }: HeadProps): JSX.Element {
  const { name, status, about, fraction, resumeCommand } = report;
  return (
    <>
      <div class="row spread">
        <div class="row">
          <h1>{name}</h1>
          <Badge status={status} />
        </div>
        {children}
      </div>
      <p class="muted">{about}</p>
      <ErrorMessage text={problem} />
      {status !== 'finished' && <ProgressBar fraction={fraction} />}
      {status === 'interrupted' && <pre>{resumeCommand}</pre>}
    </>
  );
}
