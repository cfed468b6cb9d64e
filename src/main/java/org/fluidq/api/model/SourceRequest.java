package org.fluidq.api.model;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.fluidq.model.Source;

@Schema(name = "Source", description = "Traffic whose rate follows a Markov chain. `type` says which kind.")
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonIgnoreProperties(value = "type", allowGetters = true)
@JsonSubTypes({
    @JsonSubTypes.Type(name = "queue", value = QueueRequest.class),
    @JsonSubTypes.Type(name = "onOff", value = OnOffRequest.class),
    @JsonSubTypes.Type(name = "markov", value = MarkovRequest.class),
    @JsonSubTypes.Type(name = "qbd", value = QbdRequest.class),
    @JsonSubTypes.Type(name = "superposition", value = SuperpositionRequest.class),
    @JsonSubTypes.Type(name = "flows", value = FlowsRequest.class),
    @JsonSubTypes.Type(name = "constant", value = ConstantRequest.class)
})
public sealed interface SourceRequest
        permits QueueRequest,
                OnOffRequest,
                MarkovRequest,
                QbdRequest,
                SuperpositionRequest,
                FlowsRequest,
                ConstantRequest {

    Source toSource(Place place);

    /** So many copies of this source, in place of its own count if it has one. */
    default SourceRequest withCount(int newCount) {
        return new SuperpositionRequest(List.of(this), newCount);
    }

    /** Flows at another mean rate. Any other source stays as it is, for the sizer to refuse. */
    default SourceRequest withMeanRate(double newRate) {
        return this;
    }
}
