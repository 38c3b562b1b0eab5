/* Which reply a request gets, from hosts that say what the test tells them to. */
#include <math.h>
#include <string.h>

#include "harness/engine/plugins/pool.h"
#include "harness/engine/plugins/protocol.h"
#include "tests/support/testing.h"

/* The host is a shell script, whose standard input and output are the requests and the replies. */
static host *host_of(const char *script)
{
    problem why;
    const char *const command[] = {"/bin/sh", "-c", "exec <&3 >&4; eval \"$0\"", script, NULL};
    host *h = host_start(command, &why);
    require(h);
    host_allow(h, HOST_DEFAULT_TIMEOUT);
    return h;
}

static bool read_three_bytes(host *h, void *destination)
{
    return host_read(h, destination, 3);
}

typedef struct {
    exchange exchange;
    fault fault;
    char payload[4];
} reply;

static reply ask(host *h, bool has_tags, const char *request)
{
    problem why;
    const plugin p = {.repeats_tags = has_tags};
    reply r = {.exchange = {.read_payload = read_three_bytes, .destination = r.payload}};
    text_printf(&r.exchange.request, "%s\n", request);
    require(protocol_exchange(&p, h, &r.exchange, &r.fault, &why));
    text_free(&r.exchange.request);
    return r;
}

static reply reply_of(const char *script, bool has_tags)
{
    host *h = host_of(script);
    const reply r = ask(h, has_tags, "invert");
    if (!r.exchange.host_is_stopped)
        host_stop(h);
    return r;
}

static void assert_crash(reply r, const char *message)
{
    assert_true(r.exchange.host_is_stopped);
    assert_int_equal(r.exchange.result.outcome, CALL_CRASHED);
    assert_non_null(strstr(r.fault.message, message));
}

TEST(a_reply_tells_its_outcome_time_and_flags)
{
    reply r = reply_of("read request; printf 'ok 0.5 underflow\\nabc'", false);
    call_result result = r.exchange.result;
    assert_false(r.exchange.host_is_stopped);
    assert_string_equal(r.payload, "abc");
    assert_int_equal(result.outcome, TRIDINV_METHOD_OK);
    assert_true(result.seconds == 0.5 && result.underflow && !result.overflow);

    result = reply_of("read request; echo breakdown 1 overflow", false).exchange.result;
    assert_int_equal(result.outcome, TRIDINV_METHOD_BREAKDOWN);
    assert_true(!result.underflow && result.overflow);

    result = reply_of("read request; echo singular", false).exchange.result;
    assert_int_equal(result.outcome, TRIDINV_METHOD_SINGULAR);
    assert_true(isnan(result.seconds));
}

TEST(a_part_of_a_reply_is_no_reply)
{
    assert_crash(reply_of("read request; echo sing", false), "broke the protocol: 'sing'");
    assert_crash(reply_of("read request; echo no", false), "broke the protocol: 'no'");
    assert_crash(reply_of("read request; printf 'ok\\nab'; exit 7", false), "status 7");
    assert_crash(reply_of("read request; exit 7", false), "status 7");
    assert_crash(reply_of("read tag; read request; echo singular; exit 7", true), "status 7");
}

TEST(a_reply_counts_only_with_the_tag_of_its_own_request)
{
    host *h = host_of("read first; read request; printf 'ok\\nabc%s\\n' \"$first\";"
                      "read tag; read request; echo error 12 no; echo \"$tag\";"
                      "read tag; read request; printf 'ok\\nabc%s\\n' \"$first\"");
    assert_int_equal(ask(h, true, "invert").exchange.result.outcome, TRIDINV_METHOD_OK);
    const reply error = ask(h, true, "invert");
    require(!error.exchange.host_is_stopped);
    assert_int_equal(error.exchange.result.outcome, CALL_CRASHED);
    assert_int_equal(error.fault.line, 12);
    assert_crash(ask(h, true, "invert"), "broke the protocol: 'tag ");
}

TEST(a_long_request_arrives_whole)
{
    char request[5000] = "";
    memset(request, 'x', sizeof request - 1);
    host *h = host_of("read tag; read request; case $request in *[!x]*) exit;; esac;"
                      "echo singular ${#request}; echo \"$tag\"");
    assert_true(ask(h, true, request).exchange.result.seconds == sizeof request - 1);
    host_stop(h);
}

/* `said` is what the host describes, or else a part of the refusal. */
static void assert_greeting(const char *script, bool is_accepted, const char *said)
{
    problem why;
    text lines = {0};
    const plugin p = {.path = "/a.py", .native.command = {"sh"}};
    host *h = host_of(script);
    assert_int_equal(protocol_read_greeting(&p, h, &lines, &why), is_accepted);
    assert_non_null(strstr(is_accepted ? text_string(&lines) : why.message, said));
    if (is_accepted)
        host_stop(h);
    text_free(&lines);
}

TEST(a_host_is_ready_only_after_our_greeting)
{
    assert_greeting("echo tridinv-host 1; echo method; echo ready", true, "method\n");
    assert_greeting("echo tridinv-host 2; echo ready", false, "begins with 'tridinv-host 2'");
    assert_greeting("echo tridinv-host 1; echo error 3 bad; echo ready", false, "a.py:3: bad");
    assert_greeting("echo tridinv-host 1; exit 7", false, "status 7");
    assert_greeting("exit 7", false, "status 7");
}

/* The plug-in has no file, so the pool cannot start another host. */
static bool is_lent_again(const char *script, bool has_tags)
{
    problem why;
    plugin p = {.repeats_tags = has_tags, .lock = PTHREAD_MUTEX_INITIALIZER};
    host *h = host_of(script);
    require(host_read_line(h));
    pool_give_back(&p, &p.native, h);
    h = pool_borrow(&p, &p.native, &why);
    const bool is_lent = h != NULL;
    if (is_lent)
        host_stop(h);
    pool_empty(&p, &p.native);
    return is_lent;
}

TEST(a_host_without_tags_is_not_asked_again_once_it_says_too_much)
{
    assert_true(is_lent_again("echo singular; read request", false));
    assert_false(is_lent_again("printf 'singular\\nok'; read request", false));
    assert_true(is_lent_again("printf 'singular\\nok'; read request", true));
}

TEST(a_host_starts_only_while_the_plug_in_is_unchanged)
{
    problem why;
    text lines = {0};
    plugin p = {.path = "/bin/sh",
                .lock = PTHREAD_MUTEX_INITIALIZER,
                .native.command = {"/bin/sh", "-c",
                                   "printf 'tridinv-host 1\\nmethod\\nready\\n' >&4; read a <&3"}};
    require(digest_file(p.path, p.digest, &why));
    assert_true(pool_describe(&p, &lines, &why));
    assert_string_equal(text_string(&lines), "method\n");
    pool_empty(&p, &p.native);

    p.digest[0] = '?';
    assert_false(pool_describe(&p, &lines, &why));
    assert_null(pool_borrow(&p, &p.native, &why));
    assert_string_equal(why.message,
                        "plug-in /bin/sh: /bin/sh has changed since this command began");
    text_free(&lines);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_reply_tells_its_outcome_time_and_flags),
        cmocka_unit_test(a_part_of_a_reply_is_no_reply),
        cmocka_unit_test(a_reply_counts_only_with_the_tag_of_its_own_request),
        cmocka_unit_test(a_long_request_arrives_whole),
        cmocka_unit_test(a_host_is_ready_only_after_our_greeting),
        cmocka_unit_test(a_host_without_tags_is_not_asked_again_once_it_says_too_much),
        cmocka_unit_test(a_host_starts_only_while_the_plug_in_is_unchanged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
