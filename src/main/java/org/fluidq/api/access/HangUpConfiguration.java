package org.fluidq.api.access;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.ActionCode;
import org.fluidq.service.Caller;
import org.springframework.boot.tomcat.TomcatContextCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.web.context.annotation.RequestScope;

/** Tells whether a caller is still there. The Servlet API cannot until the answer is written, so this asks Tomcat. */
@Configuration(proxyBeanMethods = false)
class HangUpConfiguration {

    private static final String ATTRIBUTE = Caller.class.getName();

    @Bean
    TomcatContextCustomizer callerValve() {
        return context -> context.getPipeline().addValve(new ValveBase(true) {
            @Override
            public void invoke(Request request, Response response) throws IOException, ServletException {
                request.setAttribute(ATTRIBUTE, (Caller) () -> isClosed(request.getCoyoteRequest()));
                getNext().invoke(request, response);
            }
        });
    }

    @Bean
    @RequestScope(proxyMode = ScopedProxyMode.NO)
    Caller caller(HttpServletRequest request) {
        return request.getAttribute(ATTRIBUTE) instanceof Caller caller ? caller : () -> false;
    }

    /** Tomcat reports a failed read as input to be had. A pipelined request is that too, but stays in the buffer. */
    private static boolean isClosed(org.apache.coyote.Request request) {
        return hasInput(request, true) && !hasInput(request, false);
    }

    private static boolean hasInput(org.apache.coyote.Request request, boolean tryToRead) {
        request.action(ActionCode.AVAILABLE, tryToRead);
        return request.getAvailable() > 0;
    }
}
