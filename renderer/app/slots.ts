/** Where the features meet: each list is a place in the window, and each line a feature's part in it. */
import { HintOffer } from '../advice/HintOffer';
import { WarningLines } from '../advice/warnings';
import { toCheckView } from '../check/ToCheck';
import { CardOffer } from '../destination/CardOffer';
import { destinationOption, keepModifiedOption } from '../destination/options';
import { ChooseEncoding, NameByHand, SkipRow } from '../detail/ways-out';
import { Answers } from '../example/Answers';
import { ExampleOffer } from '../example/ExampleOffer';
import { DownloadsOffer, EmptiedLine, GarbledOffer, NestedOffer } from '../folders/offers';
import { emptiedOption, modifiedTimeOption } from '../folders/options';
import type { Slots } from '../job/slots';
import { LinesOffer } from '../matches/LinesOffer';
import { PlaceTyping } from '../matches/PlaceTyping';
import { ocrOption, PapersOffer, ScansOffer } from '../papers/offers';
import { ClocksOffer, MediaOffer, UndatedLine, UndatedOffer } from '../photos/offers';
import { companionsOption, shiftOption, undatedOption } from '../photos/options';
import { photoGridView } from '../photos/PhotoGrid';
import { ProblemsOffer, StoppedOffer, UnwatchedOffer } from '../preview/offers';
import { SortOffer } from '../preview/SortOffer';
import { DocumentsOffer, LinksOffer, MendMention, TryDocumentAgain, LinkTargetsOffer } from '../references/offers';
import { documentsOption, linksOption, linkTargetsOption } from '../references/options';
import { encodingOption, orderOption, problemsOption } from '../rules/basic-options';
import { ConvertFirst } from '../rules/ConvertFirst';
import { FillMissingValue } from '../rules/MissingValue';
import { clashOption, continueOption, DayOrMonth } from '../rules/numbering-options';
import { CloudOffer } from '../sources/CloudOffer';
import { NoFilesOffer } from '../sources/NoFilesOffer';
import { matchesView } from './main-views';

export const SLOTS: Slots = {
  offers: [
    // What stands in the way of Apply.
    StoppedOffer,
    CloudOffer,
    NoFilesOffer,
    ProblemsOffer,
    UndatedOffer,
    ScansOffer,
    // What answers the person's last step.
    ExampleOffer,
    LinesOffer,
    SortOffer,
    HintOffer,
    // What the files call for.
    LinksOffer,
    DocumentsOffer,
    LinkTargetsOffer,
    CardOffer,
    GarbledOffer,
    DownloadsOffer,
    MediaOffer,
    PapersOffer,
    NestedOffer,
    ClocksOffer,
    UnwatchedOffer,
  ],
  options: [
    orderOption,
    continueOption,
    companionsOption,
    emptiedOption,
    undatedOption,
    shiftOption,
    linksOption,
    documentsOption,
    ocrOption,
    linkTargetsOption,
    encodingOption,
    keepModifiedOption,
    modifiedTimeOption,
    destinationOption,
    problemsOption,
    clashOption,
  ],
  views: [matchesView, toCheckView, photoGridView],
  confirmLines: [EmptiedLine, UndatedLine, WarningLines],
  waysOut: [
    Answers,
    DayOrMonth,
    ChooseEncoding,
    ConvertFirst,
    FillMissingValue,
    TryDocumentAgain,
    MendMention,
    PlaceTyping,
    NameByHand,
    SkipRow,
  ],
};
