/** What a request passes before it reaches a route: CORS, the API key and the body limit. */
@NullMarked
package org.fluidq.api.access;

import org.jspecify.annotations.NullMarked;
