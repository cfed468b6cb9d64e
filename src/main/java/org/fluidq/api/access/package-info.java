/** What a request passes before it reaches a route: CORS, the API key, the body limit and a watch on its connection. */
@NullMarked
package org.fluidq.api.access;

import org.jspecify.annotations.NullMarked;
