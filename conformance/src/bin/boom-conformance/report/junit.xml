<?xml version="1.0" encoding="UTF-8"?>
{# A merged report has no times. #}
{% macro time(taken) %}{% if taken %} time="{{ taken|seconds }}"{% endif %}{% endmacro %}
<testsuites name="boom-conformance">
{% for implementation in implementations %}
  {% set column = loop.index0 %}
  {% set score = total[column] %}
  <testsuite name="{{ implementation }}" tests="{{ tests|length }}" failures="{{ score.failed }}" errors="0" skipped="{{ score.skipped + score.known_failures }}"{{ time(times|map(attribute=column)|sum) }}>
    <properties>
      <property name="partial" value="{{ 'true' if partial else 'false' }}"/>
      <property name="valid.passed" value="{{ score.valid.passed }}"/>
      <property name="valid.total" value="{{ score.valid.total }}"/>
      <property name="invalid.passed" value="{{ score.invalid.passed }}"/>
      <property name="invalid.proven" value="{{ score.invalid.proven }}"/>
      <property name="invalid.total" value="{{ score.invalid.total }}"/>
    </properties>
  {% for test in tests %}
    {% set result = test.results[column] %}
    <testcase classname="{{ implementation }}.{{ test.chapter }}" name="{{ test.name }}"{{ time(times[loop.index0][column]) }}>
    {% if result.status == "failed" %}
      <failure type="{{ result.failures[0].type }}" message="{{ result.failures[0].summary }}">
      {% for failure in result.failures %}
{{ failure.summary }}
{{ failure.diff }}{{ failure.stderr }}$ {{ failure.reproduce }}
      {% endfor %}
      </failure>
    {% elif result.status == "known_failure" %}
      <skipped message="known failure: {{ result.failures[0].summary }}"/>
    {% elif result.status == "skipped" %}
      <skipped message="the implementation does not know this test's edition"/>
    {% endif %}
    </testcase>
  {% endfor %}
  </testsuite>
{% endfor %}
{% if now_passing %}
  <testsuite name="known failures" tests="{{ now_passing|length }}" failures="{{ now_passing|length }}" errors="0" skipped="0" time="0.000">
  {% for entry in now_passing %}
    <testcase classname="known failures" name="{{ entry }}" time="0.000">
      <failure type="now_passing" message="listed as a known failure, but passing now"/>
    </testcase>
  {% endfor %}
  </testsuite>
{% endif %}
</testsuites>
