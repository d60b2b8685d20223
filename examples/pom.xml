<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.legato</groupId>
    <artifactId>legato-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>legato-examples</artifactId>
  <name>Legato examples</name>
  <description>Tutorials and the snippets of the manual, run by the build.</description>

  <properties>
    <legato.program>true</legato.program>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.legato</groupId>
      <artifactId>legato-formats</artifactId>
    </dependency>
  </dependencies>
</project>
