<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.heteroclinic</groupId>
    <artifactId>heteroclinic-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>heteroclinic-formats</artifactId>
  <name>Heteroclinic formats</name>
  <description>Games read from files, and results written as JSON, CSV, LaTeX and DOT.</description>

  <properties>
    <module.name>org.heteroclinic.formats</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.heteroclinic</groupId>
      <artifactId>heteroclinic-stability</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
