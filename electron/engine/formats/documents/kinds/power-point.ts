import type { DocumentFormat } from '../format';
import { plainLine, type Line } from '../line';
import { officeLinks } from '../links';
import { chartsAndDiagrams, drawingParagraphs, OFFICE_SIGNATURES } from '../office-paragraphs';
import type { Part, Parts } from '../parts';
import { elementsOf } from '../xml';

/** In the order in which they are shown, which their names need not follow. */
function slidesOf(parts: Parts): Part[] {
  const presentation = parts.main('ppt/presentation.xml');
  const targets = new Map(parts.relationsOf(presentation.name).map(({ id, target }) => [id, target]));
  const listed = elementsOf(presentation, 'p:sldId').flatMap((slide) => parts.find(targets.get(slide.attribute('r:id') ?? '') ?? '') ?? []);
  return [...new Set([...listed, ...parts.matching(/^ppt\/slides\/[^/]+\.xml$/i)])];
}

const commentsOf = (part: Part): Line[] =>
  elementsOf(part, 'p:text')
    .map((element) => plainLine(part, 'Comment', element))
    .concat(drawingParagraphs(part, 'Comment'));

export const powerPoint: DocumentFormat = {
  signatures: OFFICE_SIGNATURES,
  links: officeLinks,
  read(parts) {
    const unread = new Set(parts.matching(/^ppt\/notesSlides\/[^/]+\.xml$/i));
    const slides = slidesOf(parts).flatMap((slide, index) => {
      const notes = parts.find(parts.relationsOf(slide.name).find(({ type }) => type === 'notesSlide')?.target ?? '');
      const noted = notes && unread.delete(notes) ? drawingParagraphs(notes, `Notes of slide ${index + 1}`) : [];
      return drawingParagraphs(slide, `Slide ${index + 1}`).concat(noted);
    });
    // A master's other placeholders hold prompts such as "Click to add title".
    const masters = parts
      .matching(/^ppt\/(?:slideMasters|slideLayouts|notesMasters|handoutMasters)\/[^/]+\.xml$/i)
      .flatMap((part) => drawingParagraphs(part, 'Slide master', (type) => type === 'ftr' || type === 'hdr'))
      .filter(({ pieces }) => pieces.some(({ text }) => text !== ''));
    const lines = slides.concat(
      [...unread].flatMap((notes) => drawingParagraphs(notes, 'Notes')),
      masters,
      parts.matching(/^ppt\/comments\/[^/]+\.xml$/i).flatMap(commentsOf),
      chartsAndDiagrams(parts),
    );
    return { lines };
  },
};
