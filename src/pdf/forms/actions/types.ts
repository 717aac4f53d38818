/** How digits are grouped, by example. The place in this list is the number that Acrobat's functions take. */
export const SEPARATORS = ['12,345.67', '12345.67', '12.345,67', '12345,67', "12'345.67"] as const;
/** `red` shows no sign. */
export const NEGATIVES = ['minus', 'red', 'parentheses', 'red-parentheses'] as const;
export const TIME_STYLES = ['15:25', '3:25 PM', '15:25:37', '3:25:37 PM'] as const;
export const SPECIAL_FORMATS = ['zip', 'zip+4', 'phone', 'ssn'] as const;
export const FORMAT_TYPES = ['number', 'percent', 'date', 'time', ...SPECIAL_FORMATS] as const;
export const OPERATIONS = ['sum', 'average', 'product', 'min', 'max'] as const;

export type Operation = (typeof OPERATIONS)[number];

/** A number, as `AFNumber_Format` shows it. */
interface NumberFormat {
  readonly type?: 'number';
  /** 2 by default. */
  readonly decimals?: number;
  /** An example, or Acrobat's number for it. The default is `'12,345.67'`. */
  readonly separator?: (typeof SEPARATORS)[number] | number;
  /** A name, or Acrobat's number for it. The default is `'minus'`. */
  readonly negative?: (typeof NEGATIVES)[number] | number;
  readonly currency?: string;
  /** Whether the currency comes first, as it does by default. */
  readonly prepend?: boolean;
}

/** A hundred times the number and a percent sign, as `AFPercent_Format` shows it. */
interface PercentFormat extends Pick<NumberFormat, 'decimals' | 'separator'> {
  readonly type: 'percent';
  /** Whether the sign comes first. */
  readonly prepend?: boolean;
}

/** A date, as `AFDate_FormatEx` shows it. */
interface DateFormat {
  readonly type: 'date';
  /** Such as `'d mmm yyyy HH:MM'`, or the number of a format of `AFDate_Format`. The default is `'yyyy-mm-dd'`. */
  readonly pattern?: string | number;
}

/** A time of day, as `AFTime_Format` shows it. */
interface TimeFormat {
  readonly type: 'time';
  /** An example, or Acrobat's number for it. The default is `'15:25'`. */
  readonly pattern?: (typeof TIME_STYLES)[number] | number;
}

/** Digits in a mask of the United States, as `AFSpecial_Format` shows them. */
interface SpecialFormat {
  readonly type: (typeof SPECIAL_FORMATS)[number];
}

/** How a field shows its value. A type's name alone stands for its defaults. */
export type FieldFormat =
  NumberFormat | PercentFormat | DateFormat | TimeFormat | SpecialFormat | (typeof FORMAT_TYPES)[number];

/**
 * How a field gets its value: an expression such as `'quantity * price'`, or one operation on fields, such as
 * `{ sum: ['net', 'tax'] }`, where a parent's name stands for its children.
 */
export type FieldCalculation =
  string | { [Name in Operation]: { readonly [Key in Name]: string | readonly string[] } }[Operation];
