import type { Manuscript } from './manuscript.js';

/** The text of the short book, written for these examples. */
export const PRIMER: Manuscript = {
  title: 'The Locked Forme',
  subtitle: 'A short account of setting type by hand',
  credits: [],
  publisher: 'Harbour Press',
  imprint: ['Written for the examples of Quoin, and set in Source Serif.'],
  prefaces: [],
  notes: new Map([
    [
      '1',
      [
        'The lay differed a little from shop to shop, and a good deal from language to language. A French case has boxes for accents where an English one keeps its rarer ligatures.',
      ],
    ],
    [
      '2',
      [
        'The em is as wide as the type is deep. The usual word space is a third of it, and the thinnest that will stand handling about a twelfth.',
      ],
    ],
    ['3', ['Hence _leading_, which rhymes with “heading”. For the spaces between words, see note {2}.']],
    ['4', ['The word is another spelling of _coin_, which once meant a wedge or a corner.']],
  ]),
  terms: [
    'apprentice',
    'capitals',
    'case',
    'chase',
    'column',
    'compositor',
    'distribution',
    'em',
    'font',
    'forme',
    'foundry',
    'galley',
    'hyphens',
    'lead',
    'margins',
    'measure',
    'nick',
    'pie',
    'quoins',
    'sheet',
    'sorts',
    'spaces',
    'stick',
    'stone',
  ],
  chapters: [
    {
      number: 'Chapter 1',
      title: 'The Case',
      paragraphs: [
        'A font of type arrives from the foundry as a heavy parcel, and before it is of any use it must be laid. Each letter goes into its own box in a shallow wooden tray, and the boxes are neither equal in size nor in the order of the alphabet. The letter e has the largest, near the middle, where the hand falls without thinking; the z and the x have small ones at the edge. The tray is a map of the language, drawn by people who were paid by the thousand letters and had no wish to reach further than they must.{1}',
        'In older shops there were two such trays to a font, propped one above the other on a frame. The capitals lived in the upper case and the small letters in the lower, and so they are called to this day by people who have never seen either. An apprentice learned the lay as one learns a staircase in the dark, by going up and down it until the mistakes stopped.',
        'The compositor does not look at the letter that is picked up. There is no time, and there would be little point, since it is small, grey and backwards. The eye is already on the next box. What tells the fingers which way round to turn the piece is a groove across its shank, called the nick, and when a line is right the nicks run together in one unbroken channel that the thumb can read at a stroke.',
        'All this depends on the letters being where they belong. After printing, every piece is returned to its box, a task known as distribution, and one that is dropped in the wrong place lies in wait for the next job. A case in which this has happened often is said to be foul. Much of what passes for skill at the frame is only the reward of having put things away properly the day before.',
        'There are boxes, too, for things that will never print. Spaces are cast lower than the letters so that the ink cannot find them, and they come in several widths, each a fraction of a square called the em.{2} A beginner is surprised by how much of the case they take up, and more surprised by how much of the day. The white parts of a page are made of metal like the rest, and every one of them has to be chosen and put in by hand.',
        'When a box runs empty there is no remedy but to buy more or to wait until a finished page is broken up. The single pieces are called sorts, and a compositor who is out of them can do nothing at all, however full the other boxes may be. Long books were therefore set, printed and distributed a few pages at a time, so that the same letters came round again and again, and no one ever saw the whole work standing in type.',
      ],
    },
    {
      number: 'Chapter 2',
      title: 'The Stick',
      paragraphs: [
        'Lines are assembled in a small steel tray held in the left hand. One end of it slides, and is clamped at the width of the column, which is called the measure. From then on the measure is law. Every line must be exactly that long, whether it holds twelve words or one, because a line that is short by the thickness of a sheet of paper will let its letters fall out when the page is lifted.',
        'The words are set with a middling space between them until the next will not go in. Then comes the decision that makes the craft. The spaces may all be changed for thinner ones, to make room; or all for thicker ones, to drive the line out; or the word may be divided. None of the three is free. Tight lines are hard to read, loose ones leave holes in the page, and a ladder of hyphens down the margin tells everyone that the compositor was in a hurry.',
        'A good worker thinks of the lines to come. A short word taken down now may save a bad break three lines later, and it is far cheaper to see this in advance than to go back. The best pages are even in colour from top to bottom, so that when they are held at arm’s length they look like a piece of grey cloth, and this evenness is the sum of some hundreds of small choices of which the reader will never know.',
        'Between the lines go thin strips of lead, to let in air.{3} Long lines need more of it than short ones, because the eye has further to travel on its way back and may lose its place. When the stick is full, the lines are gripped between the fingers and thumbs of both hands and lifted out in one block, held together by nothing but pressure. Everybody drops one once. The heap on the floor is called pie, and it is sorted out in one’s own time.',
        'The lines collect on a long tray, the galley, as a single column of no particular length. A rough print is taken and read against the copy, and the errors are drawn out one by one with tweezers. A wrong letter is a small matter. A missing word may mean that every line must be spaced again to the end of the paragraph, which is why printers have always had firm opinions about authors who change their minds.',
      ],
    },
    {
      number: 'Chapter 3',
      title: 'The Stone',
      paragraphs: [
        'So far there are no pages, only a column, and someone must now cut it into lengths. It sounds like mere measuring, but the column resists. A page should not begin with the last few words of a paragraph, nor end with the first line of one. A heading must not be left at the foot with nothing under it. A note has to start on the page that calls for it, and every line given to the note is taken from the text, which may push the call itself over to the next page.',
        'The pages that will share one side of a sheet are laid out on a flat table, still called the stone although it has long been made of iron. They are not in reading order, and half of them stand on their heads; they will come right when the sheet is folded. An iron frame, the chase, is set down round them, and the gaps that will become the margins are packed with blocks of wood.',
        'Last come the quoins.{4} They are wedges, used in pairs along two sides of the chase, and when they are driven against each other they press everything toward the opposite corner. They are tightened a little at a time and in turn. Too little, and the type is loose; too much, and the whole mass bows upward. Nothing is glued and nothing is screwed down. Many thousand separate pieces are about to be held in the air by friction alone.',
        'Then one edge of the chase is raised a finger’s breadth from the stone, and the type is pressed here and there to see whether anything gives. This is the moment when all the earlier work is judged, for a single careless line will show itself now. If nothing moves, the forme is said to lift. It is carried to the press, and the compositor goes back to the case and picks up the first letter of the next page.',
      ],
    },
  ],
};
