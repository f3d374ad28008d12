export { HtmlWriter } from '@kdd/writers';
