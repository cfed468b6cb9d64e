package org.fluidq.api.problem;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Gives problem details to what the servlet container refuses by itself, such as a broken chunked body. */
@RestController
class ContainerErrors implements ErrorController {

    @RequestMapping("/error")
    void error(HttpServletRequest request) {
        HttpStatus status = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code
                ? HttpStatus.valueOf(code)
                : HttpStatus.NOT_FOUND;
        throw new Rejection(status, HttpFaults.beforeAnyRoute(status));
    }
}
