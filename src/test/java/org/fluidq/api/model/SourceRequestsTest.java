package org.fluidq.api.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fluidq.api.Requests.STATIONARY;
import static org.fluidq.api.Requests.withSource;

import org.fluidq.api.HttpTest;
import org.fluidq.api.Reply;
import org.fluidq.api.Requests;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Sources are written here with single quotes, and FLOW stands for input rates of 0 and 2. */
class SourceRequestsTest extends HttpTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'markov', FLOW, 'generator': [[-0.4, 0.4], [1, -1]]                             |
            'markov', FLOW, 'generator': [[0, 0.4], [1, 0]]                                 |
            'markov', FLOW, 'generator': [[-0.40000000000000013, 0.4], [1, -1]]             |
            'markov', FLOW, 'generator': [[-0.4, 0.4], [1, -1.01]]                          | generator[1]
            'markov', FLOW, 'transitions': [{'from': 0, 'to': 1, 'rate': 0.4}, \
                      {'from': 1, 'to': 0, 'rate': 0.5}, {'from': 1, 'to': 0, 'rate': 0.5}] |
            'markov', FLOW, 'generator': [[0, 0.4], [1, 0]], \
                      'transitions': [], 'outputRates': []                                  |
            'qbd', 'blocks': [{'local': [[0, 0.4], [1, 0]], FLOW, \
                               'down': [], 'up': [], 'outputRates': []}]                    |
            'onOff', 'peakRate': 2, 'off': {'rate': 0.4}, \
                     'on': {'mean': 1, 'initial': [], 'generator': []}                      |
            'qbd', 'blocks': [{'local': [[0, 0.4], [1, -1]], FLOW}]                         |
            'qbd', 'blocks': [{'up': [[0.4]], 'local': [[-0.401]], 'inputRates': [0]}, \
                              {'down': [[1]], 'local': [[-1]], 'inputRates': [2]}]          | blocks[0].local[0]
            'queue', 'arrivals': {'mean': 2.5}, 'service': {'rate': 1, 'scv': 1}, \
                     'maxCustomers': 1, 'ratePerServer': 2                                  |
            'onOff', 'peakRate': 2, 'off': {'rate': 0.4}, \
                     'on': {'initial': [0.5, 0.5], 'generator': [[-3, 2], [4, -5]]}         |
            'superposition', 'sources': [{'type': 'markov', FLOW, \
                                          'generator': [[-0.399, 0.4], [1, -1]]}]           | sources[0].generator[0]
            """)
    void everyWayToWriteOneSourceGivesItsTail(String source, String warnedField) {
        JsonNode answer = post(source).ok();

        assertThat(answer.at("/points/0/tail").asDouble()).isCloseTo(Requests.tail(1), withinPercentage(1e-7));
        if (warnedField == null) {
            assertThat(answer.get("warnings")).isEmpty();
        } else {
            assertThat(answer.at("/warnings/0").asString())
                    .startsWith("model.source." + warnedField + ": the diagonal");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'generator': [[-0.4, 0.4], [1, -1.02]]              | generator[1]        | make it -1
            'generator': [[-0.4, 0.4], [1, 0]]                  | generator[1]        | whole diagonal
            'generator': [[0.4, 0.4], [1, 1]]                   | generator[0]        | sum to 0
            'generator': [[0, 1], [1, 0]]                       | generator           | transition probabilities
            'generator': [[0.6, 0.4], [1, 0]]                   | generator[0]        | transition probabilities
            'generator': [[0.9, 0.3], [0.1, 0.7]]               | generator[0]        | probabilities typed by columns
            'generator': [[-0.4, 1], [0.4, -1]]                 | generator[0]        | typed by columns
            'generator': [[0.4, -0.4], [1, -1]]                 | generator[0][1]     | 0 or more
            'generator': [[-1, 1], [1]]                         | generator[1]        | 2 entries
            'generator': []                                     | generator           | exactly one
            'generator': [[0]]                                  | inputRates          | 1 entries
            'generator': [[0]], 'transitions': [{'from': 0, 'to': 1, 'rate': 1}] | generator | exactly one
            'outputRates': [1, 1]                               | generator           | exactly one
            'transitions': [{'from': 1, 'to': 2, 'rate': 1}]    | transitions[0].to   | states 0 to 1
            'transitions': [{'from': 1, 'to': 1, 'rate': 1}]    | transitions[0].to   | differ
            'transitions': [{'from': 0, 'to': 1, 'rate': -1}]   | transitions[0].rate | 0 or more
            'transitions': [{'to': 1, 'rate': 1}]               | transitions[0].from | required
            """)
    void aBadChainIsRefused(String rates, String field, String cause) {
        assertThat(post("'markov', FLOW, " + rates).invalid("model.source." + field))
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {}                                                    | on              | exactly one
            {'mean': 1, 'rate': 1}                                | on              | exactly one
            {'scv': 2}                                            | on              | exactly one
            {'mean': 0}                                           | on.mean         | greater than 0
            {'mean': 1, 'scv': -1}                                | on.scv          | 0 or more
            {'mean': 1, 'initial': [1], 'generator': [[-1]]}      | on              | not both
            {'initial': [1]}                                      | on.generator    | required
            {'initial': [0.5], 'generator': [[-1]]}               | on.initial      | add up to 1
            {'initial': [1], 'generator': [[1]]}                  | on.generator[0] | diagonal
            {'initial': [1, 0], 'generator': [[-1, 2], [0, -1]]}  | on.generator[0] | diagonal
            {'initial': [1, 0], 'generator': [[-1, 1], [2, -2]]}  | on.generator[0] | never ends
            """)
    void aBadDurationIsRefused(String duration, String field, String cause) {
        Reply reply = post("'onOff', 'peakRate': 2, 'off': {'rate': 0.4}, 'on': " + duration);

        assertThat(reply.invalid("model.source." + field)).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [{'local': [[-3, 0.4], [1, 0]], FLOW}]            | blocks[0].local[0] | down and up
            [{'up': [[1], [1]], FLOW}]                        | blocks[0].up       | no block is above
            [{'up': [[1], [1]], FLOW}, {FLOW}]                | blocks[0].up       | 2 by 2
            [{FLOW}, {'down': [[1, 1], [1]], FLOW}]           | blocks[1].down[1]  | 2 entries
            [{FLOW}], 'repeatLast': 1                         | repeatLast         | true or false
            """)
    void aBadBlockIsRefused(String blocks, String field, String cause) {
        assertThat(post("'qbd', 'blocks': " + blocks).invalid("model.source." + field))
                .contains(cause);
    }

    private Reply post(String source) {
        String json = ("{'type': " + source + "}")
                .replace("FLOW", "'inputRates': [0, 2]")
                .replace('\'', '"');
        return client.post(STATIONARY, withSource(json));
    }
}
