<?xml version="1.0" encoding="UTF-8"?>
<!-- A command's stdout holds results alone, so only the router's warnings are shown, on stderr. -->
<Configuration shutdownHook="disable">
  <Appenders>
    <Console name="Stderr" target="SYSTEM_ERR">
      <PatternLayout pattern="xsr: %enc{%m}{CRLF}%notEmpty{: %ex{short.message}}%n" alwaysWriteExceptions="false" charset="UTF-8"/>
    </Console>
  </Appenders>
  <Loggers>
    <Logger name="dev.xsr" level="warn"/>
    <Root level="off">
      <AppenderRef ref="Stderr"/>
    </Root>
  </Loggers>
</Configuration>
