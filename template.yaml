AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: X Stream Router. Sorts matches from X, logs them, and hands them to agents.

# This is the only description of the tables, queues, routes, handlers and schedules.
# `xsr local` reads it too.

Parameters:
  AlarmEmail:
    Type: String
    Default: ""
    Description: Where alarms are mailed. Leave empty to subscribe to the topic yourself.
  RequestsPerSecond:
    Type: Number
    Default: 200
    MinValue: 1
    Description: The steady rate past which each route answers 429.
  RequestBurst:
    Type: Number
    Default: 400
    MinValue: 1
    Description: How many requests a route takes at once above that rate.
  MatchAttempts:
    Type: Number
    Default: 8
    MinValue: 5
    MaxValue: 100
    Description: How often a post is tried before it is dead-lettered.
  DeliveryAttempts:
    Type: Number
    Default: 40
    MinValue: 5
    MaxValue: 1000
    Description: The most attempts that any customer's delivery settings can ask for.
  ReplyAttempts:
    Type: Number
    Default: 10
    MinValue: 5
    MaxValue: 100
    Description: How often an approved reply is tried before it is dead-lettered.
  MatchBatchSeconds:
    Type: Number
    Default: 0
    MinValue: 0
    MaxValue: 20
    Description: How long the classifier waits for a batch to fill. That costs less, and delays urgent mentions too.
  SmallQuota:
    Type: String
    Default: "false"
    AllowedValues: ["true", "false"]
    Description: Gives each queue two workers, for an account that may run only 10 functions at once.
  DirectWebhooks:
    Type: String
    Default: "false"
    AllowedValues: ["true", "false"]
    Description: Adds the output WebhookUrl, which skips API Gateway, its price and its throttle.
  LogRetentionDays:
    Type: Number
    Default: 30
    AllowedValues: [1, 3, 7, 14, 30, 60, 90, 180, 365]
    Description: How long the functions' logs are kept.

Conditions:
  HasAlarmEmail: !Not [!Equals [!Ref AlarmEmail, ""]]
  HasSmallQuota: !Equals [!Ref SmallQuota, "true"]
  HasDirectWebhooks: !Equals [!Ref DirectWebhooks, "true"]

Globals:
  Function:
    Runtime: java25
    Architectures: [arm64]
    MemorySize: 1024
    Layers: [!Ref SharedLayer]
    AutoPublishAlias: live
    SnapStart:
      ApplyOn: PublishedVersions
    Environment:
      Variables:
        XSR_STACK: !Ref AWS::StackName
        XSR_EVENTS_TABLE: !Ref EventsTable
        XSR_STATE_TABLE: !Ref StateTable
        XSR_QUEUE_MATCHES: !Ref MatchesQueue
        XSR_DLQ_MATCHES: !Ref MatchesDeadLetters
        XSR_QUEUE_URGENT: !Ref UrgentQueue
        XSR_DLQ_URGENT: !Ref UrgentDeadLetters
        XSR_QUEUE_DELIVERIES: !Ref DeliveriesQueue
        XSR_DLQ_DELIVERIES: !Ref DeliveriesDeadLetters
        XSR_QUEUE_REPLIES: !Ref RepliesQueue
        XSR_DLQ_REPLIES: !Ref RepliesDeadLetters
        XSR_SHARES_DRAINS: !Ref DrainsQueue
        XSR_SHARES_POLLS: !Ref PollsQueue
        XSR_REPLY_ATTEMPTS: !Ref ReplyAttempts
        XSR_MATCH_ATTEMPTS: !Ref MatchAttempts
        XSR_DELIVERY_ATTEMPTS: !Ref DeliveryAttempts
        # Empty on AWS. events/env.json can only override variables that are declared here.
        XSR_LOCAL: ""
        XSR_SQS_ENDPOINT: ""
        XSR_DYNAMODB_ENDPOINT: ""
        XSR_INLINE_SECRETS: ""

Resources:
  # ---- Storage ----

  EventsTable:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      BillingMode: PAY_PER_REQUEST
      PointInTimeRecoverySpecification:
        PointInTimeRecoveryEnabled: true
      AttributeDefinitions:
        - {AttributeName: pk, AttributeType: S}
        - {AttributeName: sk, AttributeType: S}
        - {AttributeName: feed, AttributeType: S}
        - {AttributeName: pos, AttributeType: S}
      KeySchema:
        - {AttributeName: pk, KeyType: HASH}
        - {AttributeName: sk, KeyType: RANGE}
      GlobalSecondaryIndexes:
        - IndexName: byType
          KeySchema:
            - {AttributeName: feed, KeyType: HASH}
            - {AttributeName: pos, KeyType: RANGE}
          Projection: {ProjectionType: ALL}

  StateTable:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      BillingMode: PAY_PER_REQUEST
      PointInTimeRecoverySpecification:
        PointInTimeRecoveryEnabled: true
      TimeToLiveSpecification: {AttributeName: expires, Enabled: true}
      AttributeDefinitions:
        - {AttributeName: pk, AttributeType: S}
        - {AttributeName: sk, AttributeType: S}
      KeySchema:
        - {AttributeName: pk, KeyType: HASH}
        - {AttributeName: sk, KeyType: RANGE}

  # ---- Queues ----
  # Visibility is six times the consumer's timeout. A dead letter keeps its first enqueue time,
  # so its queue has the longer retention.

  MatchesQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 360
      MessageRetentionPeriod: 604800
      SqsManagedSseEnabled: true
      RedrivePolicy:
        deadLetterTargetArn: !GetAtt MatchesDeadLetters.Arn
        maxReceiveCount: !Ref MatchAttempts

  MatchesDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      MessageRetentionPeriod: 1209600
      SqsManagedSseEnabled: true

  # Urgent mentions have a queue of their own, so they never wait behind batches.
  UrgentQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 720
      MessageRetentionPeriod: 604800
      SqsManagedSseEnabled: true
      RedrivePolicy:
        deadLetterTargetArn: !GetAtt UrgentDeadLetters.Arn
        maxReceiveCount: !Ref DeliveryAttempts

  UrgentDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      MessageRetentionPeriod: 1209600
      SqsManagedSseEnabled: true

  DeliveriesQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 720
      MessageRetentionPeriod: 604800
      SqsManagedSseEnabled: true
      RedrivePolicy:
        deadLetterTargetArn: !GetAtt DeliveriesDeadLetters.Arn
        maxReceiveCount: !Ref DeliveryAttempts

  DeliveriesDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      MessageRetentionPeriod: 1209600
      SqsManagedSseEnabled: true

  RepliesQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 720
      MessageRetentionPeriod: 604800
      SqsManagedSseEnabled: true
      RedrivePolicy:
        deadLetterTargetArn: !GetAtt RepliesDeadLetters.Arn
        maxReceiveCount: !Ref ReplyAttempts

  RepliesDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      MessageRetentionPeriod: 1209600
      SqsManagedSseEnabled: true

  # On these two a run asks further invocations of its function for help, once there are more than
  # 50 customers. It does what no helper takes itself, so nothing is lost with a message.
  DrainsQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 5400
      MessageRetentionPeriod: 43200
      SqsManagedSseEnabled: true
      RedrivePolicy:
        deadLetterTargetArn: !GetAtt DrainsDeadLetters.Arn
        maxReceiveCount: 5

  DrainsDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      MessageRetentionPeriod: 86400
      SqsManagedSseEnabled: true

  PollsQueue:
    Type: AWS::SQS::Queue
    Properties:
      VisibilityTimeout: 1440
      MessageRetentionPeriod: 43200
      SqsManagedSseEnabled: true
      RedrivePolicy:
        deadLetterTargetArn: !GetAtt PollsDeadLetters.Arn
        maxReceiveCount: 5

  PollsDeadLetters:
    Type: AWS::SQS::Queue
    Properties:
      MessageRetentionPeriod: 86400
      SqsManagedSseEnabled: true

  # ---- Functions ----
  # VersionDescription names each parameter that is a variable. SAM hashes a reference and not its
  # value, so a new value would otherwise publish no version, and the alias would keep the old one.
  # OmitName lets a second stack have the same schedules. KeepAwake asks for nothing: Lambda drops
  # the snapshot of a version that is idle for 14 days, and fails its next call.

  HttpApi:
    Type: AWS::Serverless::HttpApi
    Properties:
      DefaultRouteSettings:
        ThrottlingRateLimit: !Ref RequestsPerSecond
        ThrottlingBurstLimit: !Ref RequestBurst

  # PublishLambdaVersion and each function's AutoPublishAliasAllProperties make a change in the
  # layer alone publish new versions.
  SharedLayer:
    Type: AWS::Serverless::LayerVersion
    Metadata:
      BuildMethod: makefile
      BuildArchitecture: arm64
    Properties:
      Description: The core, providers and aws layers, with their libraries
      ContentUri: .
      CompatibleRuntimes: [java25]
      CompatibleArchitectures: [arm64]
      PublishLambdaVersion: true
      RetentionPolicy: Delete

  EncoderLayer:
    Type: AWS::Serverless::LayerVersion
    Metadata:
      BuildMethod: makefile
      BuildArchitecture: arm64
    Properties:
      Description: The sentence encoder and ONNX Runtime, for the functions that read posts
      ContentUri: .
      CompatibleRuntimes: [java25]
      CompatibleArchitectures: [arm64]
      PublishLambdaVersion: true
      RetentionPolicy: Delete

  WebhookFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: makefile
    Properties:
      Description: Verifies signed deliveries and queues them
      CodeUri: .
      AutoPublishAliasAllProperties: true
      VersionDescription: !Sub Attempts ${MatchAttempts} ${DeliveryAttempts} ${ReplyAttempts}
      Handler: dev.xsr.webhook.WebhookHandler::handleRequest
      Timeout: 10
      Role: !GetAtt WebhookRole.Arn
      LoggingConfig:
        LogGroup: !Ref WebhookLogs
        # Lambda's own three lines for each invocation are billed. This keeps those of failures.
        LogFormat: JSON
        SystemLogLevel: WARN
      Events:
        Delivery:
          Type: HttpApi
          Properties:
            ApiId: !Ref HttpApi
            Method: POST
            Path: /webhooks/{customer}/{source}
        Challenge:
          Type: HttpApi
          Properties:
            ApiId: !Ref HttpApi
            Method: GET
            Path: /webhooks/{customer}/{source}
        KeepAwake:
          Type: ScheduleV2
          Properties:
            OmitName: true
            ScheduleExpression: rate(4 days)
            Input: '{"routeKey":"GET /webhooks/{customer}/{source}"}'

  WebhookUrl:
    Type: AWS::Lambda::Url
    Condition: HasDirectWebhooks
    Properties:
      TargetFunctionArn: !Ref WebhookFunction.Alias
      AuthType: NONE

  WebhookUrlPermission:
    Type: AWS::Lambda::Permission
    Condition: HasDirectWebhooks
    Properties:
      FunctionName: !Ref WebhookFunction.Alias
      Action: lambda:InvokeFunctionUrl
      Principal: "*"
      FunctionUrlAuthType: NONE

  WebhookUrlInvokePermission:
    Type: AWS::Lambda::Permission
    Condition: HasDirectWebhooks
    Properties:
      FunctionName: !Ref WebhookFunction.Alias
      Action: lambda:InvokeFunction
      Principal: "*"
      InvokedViaFunctionUrl: true

  WebhookLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  WebhookRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: "sts:AssumeRole", Principal: {Service: lambda.amazonaws.com}}
      Policies:
        - PolicyName: webhook
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt WebhookLogs.Arn
              - Effect: Allow
                Action: [dynamodb:PutItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["dead#*"]
              - Effect: Allow
                Action: [sqs:SendMessage]
                Resource:
                  - !GetAtt MatchesQueue.Arn
                  - !GetAtt MatchesDeadLetters.Arn
              - Effect: Allow
                Action: [dynamodb:GetItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["customers", "secrets"]
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["refusals", "health#*"]
              - Effect: Allow
                Action: [ssm:GetParameter]
                Resource: !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/xsr/${AWS::StackName}/*

  ClassifierFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: makefile
    Properties:
      Description: Sorts queued posts and appends them to the event log
      CodeUri: .
      AutoPublishAliasAllProperties: true
      VersionDescription: !Sub Attempts ${MatchAttempts} ${DeliveryAttempts} ${ReplyAttempts}
      Handler: dev.xsr.classifier.ClassifierHandler::handleRequest
      Layers: [!Ref EncoderLayer]
      Timeout: 60
      Role: !GetAtt ClassifierRole.Arn
      LoggingConfig:
        LogGroup: !Ref ClassifierLogs
        LogFormat: JSON
        SystemLogLevel: WARN
      Events:
        Matches:
          Type: SQS
          Properties:
            Queue: !GetAtt MatchesQueue.Arn
            BatchSize: 10
            MaximumBatchingWindowInSeconds: !Ref MatchBatchSeconds
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig:
              MaximumConcurrency: !If [HasSmallQuota, 2, 20]
        KeepAwake:
          Type: ScheduleV2
          Properties:
            OmitName: true
            ScheduleExpression: rate(4 days)
            Input: '{"Records":[]}'

  ClassifierLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  ClassifierRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: "sts:AssumeRole", Principal: {Service: lambda.amazonaws.com}}
      Policies:
        - PolicyName: classifier
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt ClassifierLogs.Arn
              - Effect: Allow
                Action: [dynamodb:PutItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["dead#*"]
              - Effect: Allow
                Action: [sqs:ReceiveMessage, sqs:DeleteMessage, sqs:GetQueueAttributes, sqs:ChangeMessageVisibility]
                Resource: !GetAtt MatchesQueue.Arn
              - Effect: Allow
                Action: [sqs:SendMessage]
                Resource:
                  - !GetAtt MatchesDeadLetters.Arn
                  - !GetAtt UrgentQueue.Arn
              - Effect: Allow
                Action: [dynamodb:PutItem, dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
                Resource: !GetAtt EventsTable.Arn
              - Effect: Allow
                Action: [dynamodb:Query]
                Resource: !Sub ${EventsTable.Arn}/index/byType
              # Erasure, the one change ever made to an event.
              - Effect: Allow
                Action: [dynamodb:UpdateItem]
                Resource: !GetAtt EventsTable.Arn
              - Effect: Allow
                Action: [dynamodb:GetItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["customers", "secrets", "standings", "models#*"]
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["activity#*", "alerts#*", "followers#*", "limits#*", "reads#*"]
              - Effect: Allow
                Action: [dynamodb:PutItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["backdated#*"]
              - Effect: Allow
                Action: [dynamodb:UpdateItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["budget#*", "ignored#*", "opinions#*"]
              - Effect: Allow
                Action: [ssm:GetParameter]
                Resource:
                  - !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/xsr/${AWS::StackName}/*/xquik-api-key
                  - !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/xsr/${AWS::StackName}/*/x-bearer-token
                  - !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/xsr/${AWS::StackName}/*/second-opinion-api-key

  DrainerFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: makefile
    Properties:
      Description: Hands unconsumed events off
      CodeUri: .
      AutoPublishAliasAllProperties: true
      VersionDescription: !Sub Attempts ${MatchAttempts} ${DeliveryAttempts} ${ReplyAttempts}
      Handler: dev.xsr.drainer.DrainerHandler::handleRequest
      Timeout: 900
      Role: !GetAtt DrainerRole.Arn
      LoggingConfig:
        LogGroup: !Ref DrainerLogs
      # A schedule's own dead-letter queue sees only failures to invoke, never the handler's.
      EventInvokeConfig:
        MaximumRetryAttempts: 1
        DestinationConfig:
          OnFailure:
            Type: SNS
            Destination: !Ref AlarmTopic
      Events:
        Drains:
          Type: SQS
          Properties:
            Queue: !GetAtt DrainsQueue.Arn
            BatchSize: 1
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig:
              MaximumConcurrency: 4
        Engagement:
          Type: ScheduleV2
          Properties:
            OmitName: true
            ScheduleExpression: rate(15 minutes)
            Input: '{"run":"engagement"}'
        Outreach:
          Type: ScheduleV2
          Properties:
            OmitName: true
            ScheduleExpression: rate(1 hour)
            Input: '{"run":"outreach"}'
        Research:
          Type: ScheduleV2
          Properties:
            OmitName: true
            ScheduleExpression: rate(1 day)
            Input: '{"run":"research"}'

  DrainerLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  DrainerRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: "sts:AssumeRole", Principal: {Service: lambda.amazonaws.com}}
      Policies:
        - PolicyName: drainer
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt DrainerLogs.Arn
              - Effect: Allow
                Action: [dynamodb:Query, dynamodb:DeleteItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["held#*"]
              - Effect: Allow
                Action: [dynamodb:GetItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["standings"]
              - Effect: Allow
                Action: [sqs:SendMessage, sqs:ReceiveMessage, sqs:DeleteMessage, sqs:GetQueueAttributes]
                Resource: !GetAtt DrainsQueue.Arn
              - Effect: Allow
                Action: [dynamodb:PutItem, dynamodb:Query]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["shares#*"]
              - Effect: Allow
                Action: [sqs:SendMessage]
                Resource:
                  - !GetAtt UrgentQueue.Arn
                  - !GetAtt DeliveriesQueue.Arn
                  - !GetAtt RepliesQueue.Arn
              - Effect: Allow
                Action: [dynamodb:PutItem, dynamodb:GetItem, dynamodb:BatchGetItem]
                Resource: !GetAtt EventsTable.Arn
              - Effect: Allow
                Action: [dynamodb:Query]
                Resource: !Sub ${EventsTable.Arn}/index/byType
              - Effect: Allow
                Action: [dynamodb:Query]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["customers"]
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["runs", "alerts#*", "checkpoints#*", "volume#*"]
              - Effect: Allow
                Action: [dynamodb:UpdateItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["budget#*"]
              - Effect: Allow
                Action: [sns:Publish]
                Resource: !Ref AlarmTopic

  DispatcherFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: makefile
    Properties:
      Description: Delivers batches to agents and people
      CodeUri: .
      AutoPublishAliasAllProperties: true
      VersionDescription: !Sub Attempts ${MatchAttempts} ${DeliveryAttempts} ${ReplyAttempts}
      Handler: dev.xsr.dispatcher.DispatcherHandler::handleRequest
      Timeout: 120
      Role: !GetAtt DispatcherRole.Arn
      LoggingConfig:
        LogGroup: !Ref DispatcherLogs
      Events:
        Urgent:
          Type: SQS
          Properties:
            Queue: !GetAtt UrgentQueue.Arn
            BatchSize: 1
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig:
              MaximumConcurrency: !If [HasSmallQuota, 2, 20]
        Deliveries:
          Type: SQS
          Properties:
            Queue: !GetAtt DeliveriesQueue.Arn
            BatchSize: 1
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig:
              MaximumConcurrency: !If [HasSmallQuota, 2, 20]
        KeepAwake:
          Type: ScheduleV2
          Properties:
            OmitName: true
            ScheduleExpression: rate(4 days)
            Input: '{"Records":[]}'

  DispatcherLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  DispatcherRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: "sts:AssumeRole", Principal: {Service: lambda.amazonaws.com}}
      Policies:
        - PolicyName: dispatcher
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt DispatcherLogs.Arn
              - Effect: Allow
                Action: [dynamodb:PutItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["dead#*"]
              - Effect: Allow
                Action: [dynamodb:PutItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["held#*"]
              - Effect: Allow
                Action: [dynamodb:PutItem, dynamodb:DeleteItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["retrying#*"]
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["alerts#*", "health#*"]
              - Effect: Allow
                Action: [sqs:ReceiveMessage, sqs:DeleteMessage, sqs:GetQueueAttributes, sqs:ChangeMessageVisibility, sqs:SendMessage]
                Resource:
                  - !GetAtt UrgentQueue.Arn
                  - !GetAtt DeliveriesQueue.Arn
              - Effect: Allow
                Action: [sqs:SendMessage]
                Resource:
                  - !GetAtt UrgentDeadLetters.Arn
                  - !GetAtt DeliveriesDeadLetters.Arn
              - Effect: Allow
                Action: [dynamodb:PutItem, dynamodb:GetItem, dynamodb:BatchGetItem]
                Resource: !GetAtt EventsTable.Arn
              - Effect: Allow
                Action: [dynamodb:GetItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["customers", "secrets", "standings"]
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:DeleteItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["deliveries#*"]
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:Query]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["statistics#*"]
              - Effect: Allow
                Action: [dynamodb:Query]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["backdated#*"]
              - Effect: Allow
                Action: [ssm:GetParameter]
                Resource: !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/xsr/${AWS::StackName}/*
              - Effect: Allow
                Action: [dynamodb:Query]
                Resource: !Sub ${EventsTable.Arn}/index/byType
              - Effect: Allow
                Action: [ses:SendEmail]
                Resource:
                  - !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:identity/*
                  # SES's console gives a new identity a default configuration set.
                  - !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:configuration-set/*
              - Effect: Allow
                Action: [events:PutEvents]
                Resource: !Sub arn:${AWS::Partition}:events:${AWS::Region}:*:event-bus/*
                Condition:
                  ForAllValues:StringEquals:
                    events:source: x-stream-router

  PollerFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: makefile
    Properties:
      Description: Pages through providers for posts that no webhook brought
      CodeUri: .
      AutoPublishAliasAllProperties: true
      VersionDescription: !Sub Attempts ${MatchAttempts} ${DeliveryAttempts} ${ReplyAttempts}
      Handler: dev.xsr.poller.PollerHandler::handleRequest
      Timeout: 240
      Role: !GetAtt PollerRole.Arn
      LoggingConfig:
        LogGroup: !Ref PollerLogs
      # A schedule's own dead-letter queue sees only failures to invoke, never the handler's.
      EventInvokeConfig:
        MaximumRetryAttempts: 1
        DestinationConfig:
          OnFailure:
            Type: SNS
            Destination: !Ref AlarmTopic
      Events:
        Polls:
          Type: SQS
          Properties:
            Queue: !GetAtt PollsQueue.Arn
            BatchSize: 1
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig:
              MaximumConcurrency: 2
        Poll:
          Type: ScheduleV2
          Properties:
            OmitName: true
            ScheduleExpression: rate(5 minutes)
            Input: '{}'

  PollerLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  PollerRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: "sts:AssumeRole", Principal: {Service: lambda.amazonaws.com}}
      Policies:
        - PolicyName: poller
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt PollerLogs.Arn
              - Effect: Allow
                Action: [sqs:SendMessage, sqs:ReceiveMessage, sqs:DeleteMessage, sqs:GetQueueAttributes]
                Resource: !GetAtt PollsQueue.Arn
              - Effect: Allow
                Action: [dynamodb:PutItem, dynamodb:Query]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["shares#*"]
              - Effect: Allow
                Action: [sqs:SendMessage]
                Resource:
                  - !GetAtt MatchesQueue.Arn
                  - !GetAtt UrgentQueue.Arn
                  - !GetAtt DeliveriesQueue.Arn
              - Effect: Allow
                Action: [dynamodb:PutItem, dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
                Resource: !GetAtt EventsTable.Arn
              - Effect: Allow
                Action: [dynamodb:Query]
                Resource: !Sub ${EventsTable.Arn}/index/byType
              # The inbox's view.
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:Query]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["inbox#*"]
              # Erasure, the one change ever made to an event.
              - Effect: Allow
                Action: [dynamodb:UpdateItem]
                Resource: !GetAtt EventsTable.Arn
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["models#*"]
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:Query, dynamodb:DeleteItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["lessons#*"]
              - Effect: Allow
                Action: [dynamodb:GetItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["customers", "secrets", "standings", "sync#*"]
              - Effect: Allow
                Action: [dynamodb:Query]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["customers", "activity#*", "backdated#*", "health#*"]
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["rounds", "troubles#*", "limits#*", "polls#*", "reads#*", "statistics#*", "sweeps#*", "alerts#*", "health#*"]
              - Effect: Allow
                Action: [ssm:GetParameter] # Providers' keys, and to see that each source has a secret.
                Resource: !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/xsr/${AWS::StackName}/*
              - Effect: Deny # The sign-in that can post as the customer is the publisher's.
                Action: [ssm:GetParameter]
                Resource: !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/xsr/${AWS::StackName}/*/x-oauth
              - Effect: Allow
                Action: [sns:Publish]
                Resource: !Ref AlarmTopic

  ApiFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: makefile
    Properties:
      Description: Serves the API and the dashboard
      CodeUri: .
      AutoPublishAliasAllProperties: true
      VersionDescription: !Sub Attempts ${MatchAttempts} ${DeliveryAttempts} ${ReplyAttempts}
      Handler: dev.xsr.api.ApiHandler::handleRequest
      Layers: [!Ref EncoderLayer]
      Timeout: 29
      Role: !GetAtt ApiRole.Arn
      LoggingConfig:
        LogGroup: !Ref ApiLogs
      Events:
        Dashboard:
          Type: HttpApi
          Properties:
            ApiId: !Ref HttpApi
            Method: GET
            Path: /
        Everything:
          Type: HttpApi
          Properties:
            ApiId: !Ref HttpApi
            Method: ANY
            Path: /{proxy+}
        KeepAwake:
          Type: ScheduleV2
          Properties:
            OmitName: true
            ScheduleExpression: rate(4 days)
            Input: '{"rawPath":"/health","pathParameters":{"proxy":"health"},"requestContext":{"http":{"method":"GET"}}}'

  ApiLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  ApiRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: "sts:AssumeRole", Principal: {Service: lambda.amazonaws.com}}
      Policies:
        - PolicyName: api
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt ApiLogs.Arn
              - Effect: Allow
                Action: [dynamodb:Query, dynamodb:DeleteItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["dead#*"]
              - Effect: Allow
                Action: [sqs:SendMessage, sqs:GetQueueAttributes]
                Resource:
                  - !GetAtt MatchesQueue.Arn
                  - !GetAtt UrgentQueue.Arn
                  - !GetAtt DeliveriesQueue.Arn
                  - !GetAtt RepliesQueue.Arn
              - Effect: Allow
                Action: [sqs:ReceiveMessage, sqs:DeleteMessage, sqs:GetQueueAttributes, sqs:ChangeMessageVisibility]
                Resource:
                  - !GetAtt MatchesDeadLetters.Arn
                  - !GetAtt UrgentDeadLetters.Arn
                  - !GetAtt DeliveriesDeadLetters.Arn
                  - !GetAtt RepliesDeadLetters.Arn
              - Effect: Allow
                Action: [dynamodb:PutItem, dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
                Resource: !GetAtt EventsTable.Arn
              - Effect: Allow
                Action: [dynamodb:Query]
                Resource: !Sub ${EventsTable.Arn}/index/byType
              # The inbox's view.
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:Query]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["inbox#*"]
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["models#*"]
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:Query, dynamodb:DeleteItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["lessons#*"]
              - Effect: Allow
                Action: [dynamodb:GetItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["customers", "secrets", "standings", "refusals", "runs", "ignored#*", "statistics#*", "tokens#*", "deliveries#*", "troubles#*", "sweeps#*"]
              - Effect: Allow
                Action: [dynamodb:Query]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["customers", "activity#*", "backdated#*", "statistics#*", "health#*", "retrying#*"]
              - Effect: Allow
                Action: [dynamodb:PutItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["customers", "standings", "statistics#*"]
              # Set-up in the browser: earlier settings, saved searches, tokens and secrets.
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["revisions#*", "searches#*"]
              - Effect: Allow
                Action: [dynamodb:Query]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["revisions#*"]
              - Effect: Allow
                Action: [dynamodb:PutItem, dynamodb:Query, dynamodb:DeleteItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["tokens#*"]
              - Effect: Allow
                Action: [dynamodb:UpdateItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["secrets"]
              # A provider's plan, and the limits of its calls.
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["limits#*", "sync#*"]
              - Effect: Allow
                Action: [dynamodb:DeleteItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["sync#*"]
              - Effect: Allow
                Action: [dynamodb:PutItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["troubles#*"]
              # Read to keep the value before a rotation and to call a provider. No route shows one.
              - Effect: Allow
                Action: [ssm:GetParameter, ssm:PutParameter]
                Resource: !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/xsr/${AWS::StackName}/*
              - Effect: Deny # The sign-in that can post as the customer is the publisher's.
                Action: [ssm:GetParameter, ssm:PutParameter]
                Resource: !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/xsr/${AWS::StackName}/*/x-oauth

  PublisherFunction:
    Type: AWS::Serverless::Function
    Metadata:
      BuildMethod: makefile
    Properties:
      Description: Publishes approved replies, never twice
      CodeUri: .
      AutoPublishAliasAllProperties: true
      VersionDescription: !Sub Attempts ${MatchAttempts} ${DeliveryAttempts} ${ReplyAttempts}
      Handler: dev.xsr.publisher.PublisherHandler::handleRequest
      Timeout: 120
      Role: !GetAtt PublisherRole.Arn
      LoggingConfig:
        LogGroup: !Ref PublisherLogs
      Events:
        Replies:
          Type: SQS
          Properties:
            Queue: !GetAtt RepliesQueue.Arn
            BatchSize: 1
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig:
              MaximumConcurrency: !If [HasSmallQuota, 2, 5]
        KeepAwake:
          Type: ScheduleV2
          Properties:
            OmitName: true
            ScheduleExpression: rate(4 days)
            Input: '{"Records":[]}'

  PublisherLogs:
    Type: AWS::Logs::LogGroup
    Properties:
      RetentionInDays: !Ref LogRetentionDays

  PublisherRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement:
          - {Effect: Allow, Action: "sts:AssumeRole", Principal: {Service: lambda.amazonaws.com}}
      Policies:
        - PolicyName: publisher
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt PublisherLogs.Arn
              - Effect: Allow
                Action: [dynamodb:PutItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["dead#*"]
              - Effect: Allow
                Action: [sqs:ReceiveMessage, sqs:DeleteMessage, sqs:GetQueueAttributes, sqs:ChangeMessageVisibility]
                Resource: !GetAtt RepliesQueue.Arn
              - Effect: Allow
                Action: [sqs:SendMessage]
                Resource: !GetAtt RepliesDeadLetters.Arn
              - Effect: Allow
                Action: [dynamodb:PutItem, dynamodb:GetItem, dynamodb:Query]
                Resource: !GetAtt EventsTable.Arn
              - Effect: Allow
                Action: [dynamodb:GetItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["customers", "secrets", "standings"]
              - Effect: Allow
                Action: [dynamodb:GetItem, dynamodb:PutItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["leases#*", "limits#*"]
              - Effect: Allow
                Action: [dynamodb:UpdateItem]
                Resource: !GetAtt StateTable.Arn
                Condition:
                  ForAllValues:StringLike:
                    dynamodb:LeadingKeys: ["secrets", "replies#*"]
              - Effect: Allow
                Action: [ssm:GetParameter]
                Resource:
                  - !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/xsr/${AWS::StackName}/*/xquik-api-key
                  - !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/xsr/${AWS::StackName}/*/x-oauth
                  - !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/xsr/${AWS::StackName}/*/x-client-secret
              - Effect: Allow
                Action: [ssm:PutParameter]
                Resource: !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/xsr/${AWS::StackName}/*/x-oauth

  # ---- Alarms ----

  AlarmTopic:
    Type: AWS::SNS::Topic

  AlarmSubscription:
    Type: AWS::SNS::Subscription
    Condition: HasAlarmEmail
    Properties:
      TopicArn: !Ref AlarmTopic
      Protocol: email
      Endpoint: !Ref AlarmEmail

  MatchesDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Posts are in the dead-letter queue. Run xsr dlq list.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt MatchesDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  MatchesOldestAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A post has waited over 15 minutes to be classified.
      Namespace: AWS/SQS
      MetricName: ApproximateAgeOfOldestMessage
      Dimensions: [{Name: QueueName, Value: !GetAtt MatchesQueue.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 900
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  # By depth, since the age of the oldest message leaves out any that was received three times.
  UrgentWaitingAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Urgent deliveries have been waiting for 15 minutes. Run xsr doctor.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt UrgentQueue.QueueName}]
      Statistic: Minimum
      Period: 300
      EvaluationPeriods: 3
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  DeliveriesWaitingAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Batches have been waiting for 45 minutes. Run xsr doctor.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt DeliveriesQueue.QueueName}]
      Statistic: Minimum
      Period: 900
      EvaluationPeriods: 3
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  RepliesWaitingAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Approved replies have been waiting for 15 minutes. Run xsr doctor.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt RepliesQueue.QueueName}]
      Statistic: Minimum
      Period: 300
      EvaluationPeriods: 3
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  DrainsWaitingAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Nothing has helped the drainer for 45 minutes, so runs are slower. Run xsr doctor.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt DrainsQueue.QueueName}]
      Statistic: Minimum
      Period: 900
      EvaluationPeriods: 3
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  PollsWaitingAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Nothing has helped the poller for 45 minutes, so runs are slower. Run xsr doctor.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt PollsQueue.QueueName}]
      Statistic: Minimum
      Period: 900
      EvaluationPeriods: 3
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  WebhookThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Lambda refused to run the webhook function. Run xsr doctor.
      Namespace: AWS/Lambda
      MetricName: Throttles
      Dimensions: [{Name: FunctionName, Value: !Ref WebhookFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  ClassifierThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Lambda refused to run the classifier function. Run xsr doctor.
      Namespace: AWS/Lambda
      MetricName: Throttles
      Dimensions: [{Name: FunctionName, Value: !Ref ClassifierFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  DrainerThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Lambda refused to run the drainer function. Run xsr doctor.
      Namespace: AWS/Lambda
      MetricName: Throttles
      Dimensions: [{Name: FunctionName, Value: !Ref DrainerFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  DispatcherThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Lambda refused to run the dispatcher function. Run xsr doctor.
      Namespace: AWS/Lambda
      MetricName: Throttles
      Dimensions: [{Name: FunctionName, Value: !Ref DispatcherFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  PollerThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Lambda refused to run the poller function. Run xsr doctor.
      Namespace: AWS/Lambda
      MetricName: Throttles
      Dimensions: [{Name: FunctionName, Value: !Ref PollerFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  ApiThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Lambda refused to run the api function. Run xsr doctor.
      Namespace: AWS/Lambda
      MetricName: Throttles
      Dimensions: [{Name: FunctionName, Value: !Ref ApiFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  PublisherThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Lambda refused to run the publisher function. Run xsr doctor.
      Namespace: AWS/Lambda
      MetricName: Throttles
      Dimensions: [{Name: FunctionName, Value: !Ref PublisherFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  HttpErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A route answered 5xx, so deliveries may not be getting queued.
      Namespace: AWS/ApiGateway
      MetricName: 5xx
      Dimensions: [{Name: ApiId, Value: !Ref HttpApi}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  WebhookUrlErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Condition: HasDirectWebhooks
    Properties:
      AlarmDescription: WebhookUrl answered 5xx, so deliveries may not be getting queued.
      Namespace: AWS/Lambda
      MetricName: Url5xxCount
      Dimensions: [{Name: FunctionName, Value: !Ref WebhookFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  WebhookErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The webhook function crashed or timed out.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{Name: FunctionName, Value: !Ref WebhookFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  ClassifierErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The classifier function crashed or timed out.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{Name: FunctionName, Value: !Ref ClassifierFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  DrainerErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The drainer function crashed or timed out.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{Name: FunctionName, Value: !Ref DrainerFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  DispatcherErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The dispatcher function crashed or timed out.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{Name: FunctionName, Value: !Ref DispatcherFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  PollerErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The poller function crashed or timed out.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{Name: FunctionName, Value: !Ref PollerFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  ApiErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The api function crashed or timed out.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{Name: FunctionName, Value: !Ref ApiFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  PublisherErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The publisher function crashed or timed out.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{Name: FunctionName, Value: !Ref PublisherFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  UrgentDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Urgent deliveries are in the dead-letter queue. Run xsr dlq list.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt UrgentDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  DeliveriesDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Batches are in the dead-letter queue. Run xsr dlq list.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt DeliveriesDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  RepliesDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Approved replies are in the dead-letter queue. Run xsr dlq list.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt RepliesDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  DrainsDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The drainer's helpers keep failing, so runs are slower. See its log.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt DrainsDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  PollsDeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The poller's helpers keep failing, so runs are slower. See its log.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt PollsDeadLetters.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  PollFailuresAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Polling or the erasure sweep keeps failing for a customer. Run xsr status.
      Namespace: XStreamRouter
      MetricName: PollFailures
      Dimensions: [{Name: Stack, Value: !Ref "AWS::StackName"}]
      Statistic: Minimum
      Period: 900
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  SilentSourceAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A source that was active has gone quiet. Run xsr status.
      Namespace: XStreamRouter
      MetricName: SilentSources
      Dimensions: [{Name: Stack, Value: !Ref "AWS::StackName"}]
      Statistic: Maximum
      Period: 900
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  MissedPollAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The poller has not run for 45 minutes, so nothing is polled or erased. Run xsr doctor.
      Namespace: XStreamRouter
      MetricName: PollFailures
      Dimensions: [{Name: Stack, Value: !Ref "AWS::StackName"}]
      Statistic: SampleCount
      Period: 900
      EvaluationPeriods: 3
      ComparisonOperator: LessThanThreshold
      Threshold: 1
      TreatMissingData: breaching
      AlarmActions: [!Ref AlarmTopic]

  MissedDrainAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: No engagement run has got to every customer for 45 minutes.
      Namespace: XStreamRouter
      MetricName: EngagementRuns
      Dimensions: [{Name: Stack, Value: !Ref "AWS::StackName"}]
      Statistic: Sum
      Period: 900
      EvaluationPeriods: 3
      ComparisonOperator: LessThanThreshold
      Threshold: 1
      TreatMissingData: breaching
      AlarmActions: [!Ref AlarmTopic]

  MissedOutreachAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: No outreach run has ended for three hours. Run xsr doctor.
      Namespace: XStreamRouter
      MetricName: OutreachRuns
      Dimensions: [{Name: Stack, Value: !Ref "AWS::StackName"}]
      Statistic: Sum
      Period: 3600
      EvaluationPeriods: 3
      ComparisonOperator: LessThanThreshold
      Threshold: 1
      TreatMissingData: breaching
      AlarmActions: [!Ref AlarmTopic]

  MissedResearchAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: No research run has ended for two days. Run xsr doctor.
      Namespace: XStreamRouter
      MetricName: ResearchRuns
      Dimensions: [{Name: Stack, Value: !Ref "AWS::StackName"}]
      Statistic: Sum
      Period: 3600
      EvaluationPeriods: 48
      ComparisonOperator: LessThanThreshold
      Threshold: 1
      TreatMissingData: breaching
      AlarmActions: [!Ref AlarmTopic]

  ReaderUnavailableAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The reader could not load, so the cues alone sort posts. See the classifier's log.
      Namespace: XStreamRouter
      MetricName: ReaderUnavailable
      Dimensions: [{Name: Stack, Value: !Ref "AWS::StackName"}]
      Statistic: Sum
      Period: 900
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  DrainFailuresAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A customer's drain failed. Run xsr status.
      Namespace: XStreamRouter
      MetricName: DrainFailures
      Dimensions: [{Name: Stack, Value: !Ref "AWS::StackName"}]
      Statistic: Sum
      Period: 900
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 0
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  AgeingMentionAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A mention has been left unconsumed for 12 of its 24 hours.
      Namespace: XStreamRouter
      MetricName: OldestUnconsumedSeconds
      Dimensions: [{Name: Stack, Value: !Ref "AWS::StackName"}]
      Statistic: Maximum
      Period: 900
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanThreshold
      Threshold: 43200
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  Dashboard:
    Type: AWS::CloudWatch::Dashboard
    Properties:
      DashboardBody: !Sub |
        {"widgets": [
          {"type": "metric", "width": 8, "height": 6, "properties": {"title": "Messages queued", "region": "${AWS::Region}", "stat": "Sum", "period": 300, "metrics": [
            ["AWS/SQS", "NumberOfMessagesSent", "QueueName", "${MatchesQueue.QueueName}", {"label": "Matches"}],
            ["AWS/SQS", "NumberOfMessagesSent", "QueueName", "${UrgentQueue.QueueName}", {"label": "Urgent"}],
            ["AWS/SQS", "NumberOfMessagesSent", "QueueName", "${DeliveriesQueue.QueueName}", {"label": "Deliveries"}],
            ["AWS/SQS", "NumberOfMessagesSent", "QueueName", "${RepliesQueue.QueueName}", {"label": "Replies"}]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {"title": "Oldest message, seconds", "region": "${AWS::Region}", "stat": "Maximum", "period": 300, "metrics": [
            ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${MatchesQueue.QueueName}", {"label": "Matches"}],
            ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${UrgentQueue.QueueName}", {"label": "Urgent"}],
            ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${DeliveriesQueue.QueueName}", {"label": "Deliveries"}],
            ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${RepliesQueue.QueueName}", {"label": "Replies"}]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {"title": "Dead letters", "region": "${AWS::Region}", "stat": "Maximum", "period": 300, "metrics": [
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${MatchesDeadLetters.QueueName}", {"label": "Matches"}],
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${UrgentDeadLetters.QueueName}", {"label": "Urgent"}],
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${DeliveriesDeadLetters.QueueName}", {"label": "Deliveries"}],
            ["AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", "${RepliesDeadLetters.QueueName}", {"label": "Replies"}]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {"title": "HTTP requests", "region": "${AWS::Region}", "stat": "Sum", "period": 300, "metrics": [
            ["AWS/ApiGateway", "Count", "ApiId", "${HttpApi}"],
            ["AWS/ApiGateway", "4xx", "ApiId", "${HttpApi}"],
            ["AWS/ApiGateway", "5xx", "ApiId", "${HttpApi}"],
            ["XStreamRouter", "Refused", "Stack", "${AWS::StackName}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {"title": "Runs and deliveries", "region": "${AWS::Region}", "stat": "Sum", "period": 300, "metrics": [
            ["XStreamRouter", "EngagementRuns", "Stack", "${AWS::StackName}"],
            ["XStreamRouter", "DrainFailures", "Stack", "${AWS::StackName}"],
            ["XStreamRouter", "Deliveries", "Stack", "${AWS::StackName}"],
            ["XStreamRouter", "DeliveryFailures", "Stack", "${AWS::StackName}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {"title": "Function errors", "region": "${AWS::Region}", "stat": "Sum", "period": 300, "metrics": [
            ["AWS/Lambda", "Errors", "FunctionName", "${WebhookFunction}", {"label": "Webhook"}],
            ["AWS/Lambda", "Errors", "FunctionName", "${ClassifierFunction}", {"label": "Classifier"}],
            ["AWS/Lambda", "Errors", "FunctionName", "${DrainerFunction}", {"label": "Drainer"}],
            ["AWS/Lambda", "Errors", "FunctionName", "${DispatcherFunction}", {"label": "Dispatcher"}],
            ["AWS/Lambda", "Errors", "FunctionName", "${PollerFunction}", {"label": "Poller"}],
            ["AWS/Lambda", "Errors", "FunctionName", "${ApiFunction}", {"label": "Api"}],
            ["AWS/Lambda", "Errors", "FunctionName", "${PublisherFunction}", {"label": "Publisher"}]]}}
        ]}

Outputs:
  Url:
    Description: The base address. Providers post to Url/webhooks/CUSTOMER/SOURCE.
    Value: !GetAtt HttpApi.ApiEndpoint
  WebhookUrl:
    Condition: HasDirectWebhooks
    Description: A cheaper base address for providers, for xsr sync --url
    Value: !GetAtt WebhookUrl.FunctionUrl
  EventsTable:
    Description: The append-only event log
    Value: !Ref EventsTable
  StateTable:
    Description: Settings, checkpoints and counters
    Value: !Ref StateTable
  MatchesQueue:
    Description: Where verified posts wait to be classified
    Value: !Ref MatchesQueue
  AlarmTopic:
    Description: Where every alarm goes
    Value: !Ref AlarmTopic
  Dashboard:
    Description: The name of the CloudWatch dashboard
    Value: !Ref Dashboard
  DrainerFunction:
    Description: What xsr --stack invokes, and reads the stack's variables from
    Value: !Ref DrainerFunction.Alias
