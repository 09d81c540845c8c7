import type { DocumentKind } from '#shared/file-kinds/documents';
import type { DocumentFormat } from '../format';
import { epub } from './epub';
import { excel } from './excel';
import { openDocument } from './open-document';
import { powerPoint } from './power-point';
import { word } from './word';

export const FORMATS: Record<DocumentKind, DocumentFormat> = { word, excel, powerPoint, openDocument, epub };
