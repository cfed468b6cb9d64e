package org.fluidq.api.access;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import java.io.IOException;
import org.fluidq.api.problem.Rejection;
import org.fluidq.service.MemoryClaim;
import org.springframework.http.HttpStatus;

/**
 * A request body that stops at the size limit and claims the memory that it takes. A declared length
 * is judged before a byte is read, and a chunked body as it arrives.
 */
final class LimitedBody extends ServletInputStream {

    /** A body is collected in pieces and then joined, so it is in memory twice. */
    private static final double COPIES = 2;

    private final ServletInputStream body;
    private final long declaredLength;
    private final long limit;
    private final MemoryClaim memory;
    private long received;
    private long admitted;

    LimitedBody(ServletInputStream body, long declaredLength, long limit, MemoryClaim memory) {
        this.body = body;
        this.declaredLength = declaredLength;
        this.limit = limit;
        this.memory = memory;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        admit(declaredLength);
        int count = body.read(buffer, offset, length);
        received += Math.max(count, 0);
        admit(received);
        return count;
    }

    @Override
    public boolean isFinished() {
        return body.isFinished();
    }

    @Override
    public boolean isReady() {
        return body.isReady();
    }

    @Override
    public void setReadListener(ReadListener listener) {
        body.setReadListener(listener);
    }

    private void admit(long bytes) {
        if (bytes > limit) {
            throw new Rejection(
                    HttpStatus.CONTENT_TOO_LARGE,
                    "The body is past the limit of " + limit + " bytes. Send less: a sparse chain is far shorter as"
                            + " transitions than as a generator.");
        }
        if (bytes > admitted) {
            memory.grow(COPIES * (bytes - admitted));
            admitted = bytes;
        }
    }
}
