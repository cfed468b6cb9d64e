/** Completes the generated OpenAPI document: examples, required fields, source types and errors. */
@NullMarked
package org.fluidq.api.openapi;

import org.jspecify.annotations.NullMarked;
