/** The bits of a field's `Ff` (ISO 32000-2, tables 227, 229, 231 and 233). */
export const FieldFlag = {
  readOnly: 1,
  required: 2,
  multiline: 0x1000,
  password: 0x2000,
  noToggleToOff: 0x4000,
  radio: 0x8000,
  pushButton: 0x10000,
  combo: 0x20000,
  editable: 0x40000,
  fileSelect: 0x100000,
  multiple: 0x200000,
  comb: 0x1000000,
  radiosInUnison: 0x2000000,
} as const;

/** The state of a check box or a radio button that is not on. */
export const OFF = 'Off';
