package org.fluidq.trace.formats;

import java.util.regex.Pattern;
import org.fluidq.trace.Samples;
import org.fluidq.trace.export.Export;

/** XML, which {@code rrdtool xport} prints unless asked for JSON, or a web page. Both are refused. */
final class Markup implements Format {

    private static final Pattern START = Pattern.compile("\\s*+<(\\?xml|!DOCTYPE|!doctype|html|xport)");

    @Override
    public boolean recognises(Body body) {
        return body.startsWith(START);
    }

    @Override
    public Export read(Body body) {
        throw Samples.refusal("The body is XML or a web page. Export CSV or JSON, as with rrdtool xport --json.");
    }
}
