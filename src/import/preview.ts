import type { ColumnRole } from './common/file-input.ts';
import type { Understood } from './interpret/read-sheet.ts';
import type { Role } from './interpret/roles.ts';
import { describeAge } from './labels/age.ts';
import type { ColumnKind } from './labels/column-kind.ts';
import { type FileFormat, type Frame, headingOf, type ShownRow } from './layout/frame.ts';

/** How a file looks and how it was taken, whether or not it could be read. The served schema describes each field. */
export interface FilePreview {
  readonly name: string;
  readonly format: FileFormat | null;
  readonly tables: readonly TablePreview[];
}

interface TablePreview {
  readonly sheet: string | null;
  readonly rowCount: number;
  readonly rows: readonly ShownRow[];
  readonly columns: readonly ColumnPreview[];
}

interface ColumnPreview {
  readonly name: string;
  readonly letter: string | null;
  readonly role: ColumnRole;
  readonly meaning: string | null;
}

const SHOWN = { tables: 20, columns: 120, cubeRows: 10, characters: 200 };

const ROLES: Partial<Record<ColumnKind, ColumnRole>> = {
  QUALIFIER: 'MEASURE',
  MULTIPLIER: 'MEASURE',
  CHOICE: 'IGNORE',
  SECOND_AGE: 'IGNORE',
  OTHER: 'IGNORE',
};

export function roleOf({ kind }: Role): ColumnRole {
  return ROLES[kind] ?? (kind as ColumnRole);
}

export function previewOf(name: string, understood: readonly Understood[]): FilePreview {
  const short = (text: string): string => text.slice(0, SHOWN.characters).toWellFormed();
  const tables = understood.slice(0, SHOWN.tables).map(({ frame, roles }) => ({
    sheet: frame.sheet ?? null,
    rowCount: frame.rowCount,
    rows: (frame.excerpt?.() ?? cubeRows(frame)).map((row) => ({
      ...row,
      cells: row.cells.slice(0, SHOWN.columns).map(short),
    })),
    columns: roles.slice(0, SHOWN.columns).map((role) => ({
      name: short(headingOf(role.column)),
      letter: role.column.letter ?? null,
      role: roleOf(role),
      meaning: (role.kind === 'VALUE' && meaningInWords(role)) || null,
    })),
  }));
  return { name, format: understood.at(-1)?.frame.format ?? null, tables };
}

/** A cube is shown as a long table under its title. */
function cubeRows({ titles, columns, rowCount }: Frame): ShownRow[] {
  const figures = Array.from({ length: Math.min(rowCount, SHOWN.cubeRows) }, (_, row) =>
    columns.map(({ at }) => String(at(row))),
  );
  return [
    ...titles.map((title) => ({ role: 'TITLE' as const, cells: [title] })),
    { role: 'HEADING' as const, cells: columns.map(headingOf) },
    ...figures.map((cells) => ({ role: 'FIGURES' as const, cells })),
  ].map((row, index) => ({ ...row, number: index + 1 }));
}

function meaningInWords({ facts: { measure, unit, nationality, sex, age, time, region } }: Role): string {
  const years = time && [...new Set([time.fromYear, time.toYear])].join('-');
  return [
    measure,
    unit,
    nationality,
    sex,
    typeof age === 'object' && `age ${describeAge(age)}`,
    years,
    region,
  ]
    .filter(Boolean)
    .join(', ');
}
