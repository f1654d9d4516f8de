import { api } from '../../graphql/index.js';

export const HEADING = api(`fragment Heading on GridHeading { name key label depth aggregate expandable expanded }`);
