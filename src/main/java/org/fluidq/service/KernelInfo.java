package org.fluidq.service;

import org.fluidq.numerics.matrix.MatrixKernel;
import org.springframework.boot.actuate.info.Info;
import org.springframework.boot.actuate.info.InfoContributor;
import org.springframework.stereotype.Component;

/** Names the matrix kernel in /actuator/info. Asking at start-up loads it, so that no request has to wait for that. */
@Component
class KernelInfo implements InfoContributor {

    private final String kernel = MatrixKernel.current().description();

    @Override
    public void contribute(Info.Builder info) {
        info.withDetail("matrixKernel", kernel);
    }
}
