import type { ColorInput } from '../../pdf/canvas/color.js';
import { HAIRLINE, MUTED } from '../style/built-in.js';
import type { StyleDefinition } from '../style/types.js';

const GROUND = '#f3f5f7';

/** Every part of the page has a named style, so that users can change it on the composer. */
export function invoiceStyles(accent: ColorInput = '#1f4468'): Record<string, StyleDefinition> {
  return {
    invoiceHead: { marginBottom: 24 },
    invoiceLogo: { height: 38 },
    invoiceBrand: { fontSize: '1.6em', bold: true, lineHeight: 1.15 },
    invoiceTitle: {
      fontSize: '2.3em',
      lineHeight: 1.1,
      color: accent,
      textAlign: 'end',
      spaceBefore: 0,
      spaceAfter: 0,
    },
    invoiceNumber: { fontSize: '0.52em', bold: false, color: MUTED },
    invoiceParties: { marginBottom: 20 },
    invoiceName: { bold: true },
    invoiceLabel: { fontSize: '0.85em', color: MUTED },
    invoiceDetail: { fontSize: '0.88em', color: MUTED },
    invoiceFacts: { background: GROUND, padding: [10, 14], borderRadius: 4, keepTogether: true },
    invoiceHighlight: { fontSize: '1.6em', lineHeight: 1.1, bold: true, color: accent },
    invoiceLines: { spaceBefore: 18, spaceAfter: 0 },
    invoiceLinesHeader: { color: accent, fontSize: '0.92em', borderBottom: { width: 1, color: accent } },
    invoiceTotals: {
      width: '62%',
      align: 'right',
      spaceBefore: 0,
      spaceAfter: 16,
      keepTogether: true,
      breakBefore: 'avoid',
    },
    invoiceTotalsRow: { borderBottom: 0, paddingTop: '0.2em', paddingBottom: '0.2em' },
    invoiceSum: { base: 'invoiceTotalsRow', bold: true, borderTop: HAIRLINE, paddingTop: '0.35em' },
    invoiceDue: {
      bold: true,
      fontSize: '1.2em',
      color: accent,
      padding: ['0.45em', '0.46em'],
      borderTop: { width: 1, color: accent },
      borderBottom: 0,
    },
    invoiceNotes: { spaceBefore: 16, spaceAfter: 12, paragraphSpacing: '0.3em' },
    invoicePayment: {
      spaceBefore: 18,
      spaceAfter: 12,
      background: GROUND,
      padding: [10, 14],
      borderRadius: 4,
      keepTogether: true,
    },
    invoicePaymentTitle: { fontSize: '1.1em', color: accent, spaceBefore: 0, spaceAfter: '0.2em' },
    invoiceQrCode: { width: '26mm', background: 'white' },
    invoiceHeader: { fontSize: '0.85em' },
    invoiceFooter: { fontSize: '0.8em', borderTop: HAIRLINE, paddingTop: 6 },
  };
}
