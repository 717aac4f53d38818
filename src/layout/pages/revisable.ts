import { PointBox } from '../boxes/drawn.js';
import type { Env, Fit, IntrinsicWidths, LayoutBox, Space } from '../protocol.js';
import type { Inline, InlineText } from '../text/inline.js';
import { Paragraph } from '../text/paragraph.js';
import type { TextStyle } from '../text/style.js';
import { claimMark, type Question } from './cues.js';

interface RevisableResume {
  readonly inner: unknown;
  /** An offset means another place under other answers, so two resume values must differ when those do. */
  readonly version: number;
}

/** A box that is made afresh whenever the answers that it shows have changed. */
class Revisable implements LayoutBox<RevisableResume> {
  readonly flowsAround = true;
  #made: { answers: (string | undefined)[]; box: LayoutBox; version: number } | undefined;

  constructor(
    private readonly questions: readonly Question[],
    private readonly make: () => LayoutBox,
    /** Whether each piece shows all the answers. If not, the content says where it shows each. */
    private readonly throughout: boolean,
  ) {}

  intrinsicWidths(env: Env): IntrinsicWidths {
    return this.#current().box.intrinsicWidths(env);
  }

  layout(space: Space, resume: RevisableResume | undefined, env: Env): Fit<RevisableResume> {
    const { answers, box, version } = this.#current();
    const fit = box.layout(space, resume?.inner, env);
    if (fit.kind === 'none') return fit;
    let { fragment } = fit;
    if (this.throughout) {
      const claims = this.questions.map((question, index) => claimMark(question, answers[index]));
      fragment = { ...fragment, items: [...claims, ...fragment.items] };
    }
    return fit.kind === 'done'
      ? { ...fit, fragment }
      : { ...fit, fragment, resume: { inner: fit.resume, version } };
  }

  #current(): { answers: (string | undefined)[]; box: LayoutBox; version: number } {
    const answers = this.questions.map((question) => question.answer());
    const made = this.#made;
    if (made && answers.every((answer, index) => answer === made.answers[index])) return made;
    this.#made = { answers, box: this.make(), version: (made?.version ?? 0) + 1 };
    return this.#made;
  }
}

/** A listing, such as contents. The answer stands for all that it lists. `make` may signal `Pending`. */
export function listing(question: Question, make: () => LayoutBox): LayoutBox {
  return new Revisable([question], make, true);
}

/** The answer to a question, set as any other text. `text` stands in until there is one. */
export interface InlineAnswer extends InlineText {
  readonly question: Question;
}

/** An answer that comes back this often moves its own target, as "9" and "10" can. */
const MOST_RETURNS = 3;

export function paragraphOf(parts: readonly Inline[], style: TextStyle): LayoutBox {
  if (parts.length > 0 && parts.every((part) => part.kind === 'mark'))
    return new PointBox({ items: parts.map(({ mark }) => mark), after: 'avoid' });
  const asking = parts.filter(isAnswer);
  if (asking.length === 0) return new Paragraph(parts, style);

  const histories = new Map(asking.map((part): [Inline, string[]] => [part, []]));
  const resolve = (part: Inline): Inline[] => {
    if (!isAnswer(part)) return [part];
    const { question, style, span } = part;
    const answer = question.answer();
    const text = answer ?? part.text;
    const history = histories.get(part) as string[];
    if (answer !== undefined && history.at(-1) !== answer) history.push(answer);
    const seen = new Set(history);
    const shown: Inline =
      history.length - seen.size < MOST_RETURNS
        ? { kind: 'text', text, style, span }
        : { kind: 'box', box: asWideAsAny(text, [...seen], style), align: 'baseline', style, span };
    // A note whose call is cut off never lands, and a page that waited for it would be held to the end.
    const needsText = typeof question.awaits === 'object';
    const claim: Inline = { kind: 'mark', mark: claimMark(question, answer), needsText, style, span };
    // One at each end, as a page may break inside the answer.
    return [claim, shown, claim];
  };
  const questions = asking.map(({ question }) => question);
  return new Revisable(questions, () => new Paragraph(parts.flatMap(resolve), style), false);
}

function isAnswer(part: Inline): part is InlineAnswer {
  return 'question' in part;
}

function asWideAsAny(text: string, others: readonly string[], around: TextStyle): LayoutBox {
  const style: TextStyle = { ...around, textIndent: 0, textAlign: 'start' };
  const [own, all] = [new Paragraph(text, style), new Paragraph(others.join('\n'), style)];
  return {
    intrinsicWidths: (env) => all.intrinsicWidths(env),
    layout: (space, _, env) => own.layout(space, undefined, env),
  };
}
